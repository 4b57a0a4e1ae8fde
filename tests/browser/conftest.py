"""Fixtures that start the browser and JupyterLab. Collecting the tests starts neither."""

import pytest
from playwright.sync_api import expect

from tools.publish import chromium

from .lab import Lab, serve


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=chromium.PATIENCE)
    with chromium.launch() as running:
        yield running


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(chromium.PATIENCE)
        yield context.new_page()


@pytest.fixture(scope="module")
def lab(page, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("lab")) as server:
        yield Lab(page, server)
        page.close()

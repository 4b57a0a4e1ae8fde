"""Fixtures that start the browser and JupyterLab. Collecting the tests starts neither."""

import contextlib

import pytest
from playwright.sync_api import expect

from tools.publish import chromium

from .lab import Lab, serve


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=chromium.PATIENCE)
    with chromium.launch() as running:
        yield running


@contextlib.contextmanager
def new_tab(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(chromium.PATIENCE)
        yield context.new_page()


@pytest.fixture(scope="module")
def page(browser):
    with new_tab(browser) as tab:
        yield tab


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("lab")) as server, new_tab(browser) as tab:
        yield Lab(tab, server)

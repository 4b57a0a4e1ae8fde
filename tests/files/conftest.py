import warnings

import pytest

from soctei_lib import load_tensor


@pytest.fixture(autouse=True)
def no_unexpected_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        yield


@pytest.fixture
def load(tmp_path):
    """Write text or bytes to a file, and read it back."""

    def load(content, file="t.csv", **options):
        path = tmp_path / file
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_tensor(path, **options)

    return load

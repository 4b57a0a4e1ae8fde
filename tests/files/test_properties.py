"""What is written is read back equal, and damaged text raises only the readers' own errors."""

import warnings

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_array_equal

from soctei_lib import parse_tensor
from soctei_lib.files.request import Refusal

from .writers import mat7, mat73, saved

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
shapes = st.builds(lambda n, m: (n,) * m, st.integers(1, 3), st.integers(2, 4))
tensors = arrays(float, shapes, elements=st.floats(allow_nan=False, allow_infinity=False))


def rows(T, separator=" "):
    return "".join(
        separator.join([*(str(i + 1) for i in index), repr(float(value))]) + "\n"
        for index, value in np.ndenumerate(T)
    )


def toolbox(kind, T):
    return f"{kind}\n{T.ndim}\n{' '.join(map(str, T.shape))}\n"


TEXT = {
    "t.csv": lambda T: ",".join("ijkl"[: T.ndim]) + ",value\n" + rows(T, ","),
    "german.csv": lambda T: rows(T, ";").replace(".", ","),
    "frostt.tns": rows,
    "sparse.tns": lambda T: toolbox("sptensor", T) + f"{T.size}\n" + rows(T),
    "dense.tns": lambda T: toolbox("tensor", T) + "\n".join(map(repr, T.ravel("F").tolist())),
}
BINARY = {
    "t.npy": lambda T: saved(np.save, T),
    "t.npz": lambda T: saved(np.savez_compressed, T),
    "7.mat": lambda T: mat7(A=T),
    "73.mat": lambda T: mat73(A=T),
}


def pasted(T):
    return " & ".join(
        f"$a_{{{','.join(str(i + 1) for i in index)}}} = {float(value)!r}$"
        for index, value in np.ndenumerate(T)
    )


@settings(seeded, max_examples=40)
@given(tensors)
def test_what_is_written_is_read_back(load, T):
    for file, write in (TEXT | BINARY).items():
        assert_array_equal(load(write(T), file), T, err_msg=file)
    assert_array_equal(parse_tensor(pasted(T)), T)


DEBRIS = [*"0123456789,;.-+eD/#%\"' \t\n\r\0\\$&={}()[]_a−²１\ufeff", "", "1e308", "9" * 400, "nan"]


@pytest.mark.parametrize("file", [*TEXT, "pasted"])
def test_damaged_text_raises_only_our_errors(load, file):
    rng = np.random.default_rng(0)
    clean = TEXT.get(file, pasted)(np.arange(8).reshape(2, 2, 2) / 4)
    refused = 0
    for _ in range(400):
        text = clean
        for start in rng.integers(len(clean), size=rng.integers(1, 4)):
            text = (
                text[:start] + DEBRIS[rng.integers(len(DEBRIS))] + text[start + rng.integers(4) :]
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            try:
                T = parse_tensor(text) if file == "pasted" else load(text, file)
            except ValueError as error:
                assert isinstance(error.__context__, Refusal), text
                refused += 1
            else:
                assert T.ndim >= 2 and np.isfinite(T.flat[:1000]).all(), text
    assert refused > 200

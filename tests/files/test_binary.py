import io
import zipfile

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

from .writers import mat7, mat73, saved

T = np.arange(24.0).reshape(2, 3, 4)
M = np.array([[0, 1.5, 0], [2, 0, 0]])
SPTENSOR = {"subs": [[1, 2, 3], [2, 1, 1]], "vals": [[5.0], [6.0]], "size": [2, 3, 4]}
both_versions = pytest.mark.parametrize("mat", [mat7, mat73])


@pytest.mark.parametrize("array", [T, np.asfortranarray(T), T.astype(">i2"), T > 5])
def test_npy(load, array):
    result = load(saved(np.save, array), "T.NPY")
    assert_array_equal(result, array)
    assert result.dtype == float and result.flags.writeable


def test_npz(load):
    assert_array_equal(load(saved(np.savez, T), "t.npz"), T)
    two = saved(np.savez_compressed, A=T, B=M)
    assert_array_equal(load(two, "t.npz", name="B"), M)
    with pytest.raises(ValueError, match=r'several NumPy arrays: "A", "B"'):
        load(two, "t.npz")
    assert_array_equal(load(saved(scipy.sparse.save_npz, scipy.sparse.csr_array(M)), "t.npz"), M)


@pytest.mark.parametrize("save", [np.save, np.savez])
@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.array([[{}, 1]], dtype=object), "pickled"),
        (M * 1j, "complex"),
        (np.array([["a"]]), "real numbers"),
        (np.full((2, 2), np.nan), "NaN"),
        (np.ones(3), r"shape \(3\)"),
    ],
)
def test_arrays_that_are_no_tensors(load, save, array, cause):
    with pytest.raises(ValueError, match=f"^t.npz: .*{cause}"):
        load(saved(save, array), "t.npz")


def test_a_sparse_matrix_without_entries_has_its_pointers_checked(load):
    parts = {"data": [], "indices": np.zeros(0, int), "indptr": [0, 7, 0]}
    with pytest.raises(ValueError, match="pointers do not rise"):
        load(saved(np.savez, format=b"csr", shape=[2, 2], **parts), "t.npz")


def test_a_workbook_is_named_as_one(load):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("[Content_Types].xml", "")
    with pytest.raises(ValueError, match=r"t.csv: .* workbook.*CSV"):
        load(stream.getvalue())


@both_versions
def test_matlab_arrays_keep_their_axes(load, mat):
    assert_array_equal(load(mat(A=T), "T.MAT"), T)
    for matrix in (M, 0 * M):
        assert_array_equal(load(mat(S=scipy.sparse.csc_array(matrix)), "t.mat"), matrix)


@both_versions
def test_toolbox_objects(load, mat):
    assert_array_equal(load(mat(X={"data": T, "size": [2, 3, 4]}), "t.mat"), T)
    assert load(mat(X={"data": M, "size": [2, 3, 1]}), "t.mat").shape == (2, 3, 1)
    X = load(mat(X=SPTENSOR), "t.mat")
    assert (X.shape, X[0, 1, 2], X[1, 0, 0], X.sum()) == ((2, 3, 4), 5, 6, 11)
    assert not load(mat(X=SPTENSOR | {"subs": [], "vals": []}), "t.mat").any()


@both_versions
def test_several_variables(load, mat):
    content = mat(A=T, B=M, note="text")
    assert_array_equal(load(content, "t.mat", name="B"), M)
    for name in (None, "C"):
        with pytest.raises(ValueError, match='variables: "A", "B", "note"'):
            load(content, "t.mat", name=name)


@both_versions
@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("text", "not a numeric array"),
        ({"A": T, "B": T}, "out of its struct"),
        (M * 1j, "complex|not numbers"),
        ({"data": T, "size": [2, 2]}, "holds 24 values"),
        (SPTENSOR | {"size": [2, 2, 2]}, "exceed the shape"),
        (SPTENSOR | {"vals": [[1.0]]}, "subscripts have shape"),
        (SPTENSOR | {"type": "incomplete"}, "incomplete"),
    ],
)
def test_variables_that_are_no_tensors(load, mat, value, cause):
    with pytest.raises(ValueError, match=f"^t.mat: .*({cause})"):
        load(mat(X=value), "t.mat")


def test_older_and_plainer_matlab_files(load):
    for version in ("4", "5"):
        assert_array_equal(load(saved(scipy.io.savemat, {"M": M}, format=version), "t.mat"), M)
    assert load("  1.0e+00  2.0e+00\n  3.0e+00  4.0e+00\n", "t.mat").tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("content", "file"),
    [
        (saved(np.save, T), "t.npy"),
        (saved(np.savez, T), "t.npz"),
        (mat7(X=SPTENSOR), "t.mat"),
        (mat73(A=T), "t.mat"),
    ],
    ids=["npy", "npz", "mat7", "mat73"],
)
def test_a_file_cut_short_is_refused(load, content, file):
    for length in range(1, len(content) - 8, len(content) // 25):
        with pytest.raises(ValueError, match=f"^{file}: "):
            load(content[:length], file)

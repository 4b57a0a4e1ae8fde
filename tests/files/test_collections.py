"""The downloads of the SuiteSparse collection, other archives, and plain HDF5 files."""

import gzip
import io
import tarfile

import h5py
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

from .printers import rutherford_boeing
from .writers import mat7, mat73, saved

M = np.array([[2.0, -1, 0], [-3, 2, -1], [0, -1, 5]])
S = scipy.sparse.csc_array(M)
MARKET = saved(scipy.io.mmwrite, S)
PROBLEM = {"title": "t", "A": S, "b": M[:, :1], "Zeros": S, "id": 1.0, "aux": {"coord": M}}


def tar(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            if isinstance(content, str):
                member.type, member.linkname, content = tarfile.SYMTYPE, content, b""
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


def struct(**variables):
    return saved(scipy.io.savemat, variables, do_compression=True)


@pytest.mark.parametrize("mat", [struct, mat73])
def test_a_problem_struct_gives_its_matrix(load, mat):
    for name in (None, "A", "problem"):
        assert_array_equal(load(mat(Problem=PROBLEM), "t.mat", name=name), M)
    assert_array_equal(load(mat(Problem=PROBLEM, x=1.0), "t.mat", name="Problem"), M)
    with pytest.raises(ValueError, match="'B' is not among the matrices in Problem"):
        load(mat(Problem=PROBLEM), "t.mat", name="B")
    both = mat(Problem={"A": M, "B": -M})
    assert_array_equal(load(both, "t.mat", name="B"), -M)
    with pytest.raises(ValueError, match='several matrices in Problem: "A", "B"'):
        load(both, "t.mat")
    large = mat(Problem=PROBLEM | {"A": scipy.sparse.eye_array(20_000)})
    assert load(large, "t.mat").nnz == 20_000


def test_a_struct_with_a_part_missing_is_refused_before_scipy_crashes_on_it(load):
    content = bytearray(saved(scipy.io.savemat, {"Problem": {"title": "tt", "A": S}}))
    content[content.index(b"\x10\0\x02\0tt") - 4] = 1  # the name now swallows the title's text
    with pytest.raises(ValueError, match=r"damaged.*wrong type"):
        load(bytes(content), "t.mat")


def test_a_problem_struct_may_contain_cells(load):
    notes = np.array(["one", "two", M], dtype=object)
    assert_array_equal(load(struct(Problem=PROBLEM | {"notes": notes}), "t.mat"), M)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("file", "content"), [("m/m.mtx", MARKET), ("./m/m.rb", rutherford_boeing(M).encode())]
)
def test_an_archive_gives_its_main_matrix_and_writes_nothing(load, tmp_path, pack, file, content):
    archive = pack(tar({"m/m_b.mtx": b"1 2\n3 4\n", "m/._m.mtx": b"\0", file: content}))
    assert_array_equal(load(archive, "m.tar.gz"), M)
    assert_array_equal(load(archive, "m.tar.gz", name=file), M)
    assert load(archive, "m.tar.gz", name="M_B").tolist() == [[1, 2], [3, 4]]
    assert [path.name for path in tmp_path.iterdir()] == ["m.tar.gz"]


def test_name_reaches_into_the_only_file_of_an_archive(load):
    assert_array_equal(load(tar({"../data.mat": mat7(A=M, B=-M)}), name="B"), -M)


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (tar({"A.mtx": MARKET, "B.mtx": MARKET}), None, 'several files .*: "A.mtx", "B.mtx"'),
        (tar({"m/m.mtx": MARKET, "m/m_b.mtx": MARKET}), "B", "'B' is not among the files"),
        (tar({"m/m.mtx": "elsewhere.mtx"}), None, "no files in the archive"),
        (tar({"inner.tar": tar({"m.mtx": MARKET})}), None, "Unpack it"),
        (tar({"m.mtx": MARKET})[:540], None, "cut short"),
        (gzip.compress(tar({"m.mtx": MARKET}))[:-9], None, "cut short"),
        (gzip.compress(tar({"m.mtx": MARKET})) + gzip.compress(bytes(10**6)) * 200, None, "200 MB"),
    ],
    ids=range(7),
)
def test_archives_that_are_refused(load, content, name, cause):
    with pytest.raises(ValueError, match=cause):
        load(content, "t.tar.gz", name=name)


@pytest.mark.parametrize("userblock", [0, 512])
def test_a_plain_hdf5_file_is_not_transposed(load, userblock):
    T, stream = np.arange(24.0).reshape(2, 3, 4), io.BytesIO()
    with h5py.File(stream, "w", userblock_size=userblock) as file:
        file["M"], file["T"], file["S"] = M, T, M + M.T
    for name, expected in ("M", M), ("T", T):
        with pytest.warns(UserWarning, match="plain HDF5 file"):
            assert_array_equal(load(stream.getvalue(), "t.mat", name=name), expected)
    assert_array_equal(load(stream.getvalue(), "t.mat", name="S"), M + M.T)

"""Matrix Market, Rutherford–Boeing, Octave and Excel."""

import datetime
import gzip
import io
import sys

import h5py
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

from soctei_lib import load_tensor

from .printers import rutherford_boeing
from .test_printed import TYPED
from .writers import mat7, mat73, saved, xlsx

M = np.array([[1.0, 0, -2], [3, 0, 0], [4, 5, 6]])
SHAPED = {"general": M, "symmetric": M + M.T, "hermitian": M + M.T, "skew-symmetric": M - M.T}
MARKET = "%%MatrixMarket matrix "
GENERAL = MARKET + "coordinate real general\n"
TWO_VALUES = "T\n3 1 1 1\nRUA 2 2 2 0\n(3I3) (2I3) ({})\n  1  2  3\n  1  2\n{}"
OCTAVE = (
    "# Created by Octave 10.3.0\n"
    "# name: A\n# type: global matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n\n"
    "# name: note\n# type: string\n# elements: 1\n# length: 2\nhi\n\n"
    "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n"
    "# name: A\n# type: scalar\n7\n\n"
    "# name: c\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: scalar\n1\n"
    "# name: D\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n2.5\n3\n\n"
    "# name: S\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n2 1 4.5\n\n"
    "# name: I\n# type: int32 matrix\n# ndims: 2\n 2 2\n 1\n 3\n 2\n 4\n"
)


@pytest.mark.parametrize("symmetry", SHAPED)
@pytest.mark.parametrize("field", ["real", "integer", "pattern"])
def test_matrix_market_as_scipy_writes_and_reads_it(load, field, symmetry):
    A = SHAPED[symmetry].astype(int if field == "integer" else float)
    for stored in [scipy.sparse.coo_array(A)] + [A] * (field != "pattern"):
        content = saved(scipy.io.mmwrite, stored, "2 lines\nof comment", field, None, symmetry)
        expected = scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(content), spmatrix=False))
        assert_array_equal(load(content, "t.mtx"), expected.toarray())
        assert_array_equal(load(gzip.compress(content), "t.mtx.gz"), expected.toarray())


def test_matrix_market_as_people_write_it(load):
    text = GENERAL.upper() + "\n2 2 3\n1 1 1.5\n% aside\n \n1\t2\t+1.5D3\n2 2 1 "
    assert load(text).tolist() == load(text.replace(".", ",")).tolist() == [[1.5, 1500], [0, 1]]
    with pytest.warns(UserWarning, match="repeated"):
        both = load(MARKET + "coordinate real symmetric\n2 2 2\n2 1 3\n1 2 3\n")
    assert both.tolist() == [[0, 3], [3, 0]]


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("values", [("", "", ""), (" 1", " 7", " 1"), (" 2.5", " 7", " -2.5")])
def test_repeated_entries_are_summed_as_scipy_sums_them(load, symmetry, values):
    banner = f"{MARKET}coordinate {'real' if values[0] else 'pattern'} {symmetry}\n"
    text = banner + "3 3 3\n2 1{}\n3 2{}\n2 1{}\n".format(*values)
    expected = scipy.io.mmread(io.StringIO(text), spmatrix=False).toarray()
    assert_array_equal(load(text), expected)
    assert_array_equal(load(text, sparse=True).toarray(), expected)


def test_repeated_entries_are_summed_before_symmetry_is_applied(load):
    text = GENERAL + "2 2 3\n1 2 1\n1 2 1\n2 1 2\n"
    assert load(text, symmetry="full").tolist() == [[0, 2], [2, 0]]
    twice = "T\n3 1 1 1\nRUA 1 1 2 0\n(2I3) (2I3) (2F4.1)\n  1  3\n  1  1\n 1.5 1.5\n"
    assert load(twice).item() == 3
    with pytest.raises(ValueError, match="infinity"):
        load(GENERAL + "1 1 2\n1 1 1e308\n1 1 1e308\n")


def test_rutherford_boeing(load):
    written = io.StringIO()
    scipy.io.hb_write(written, scipy.sparse.csc_array(M))
    assert_array_equal(load(written.getvalue(), "t.hb"), M)
    assert_array_equal(load(rutherford_boeing(np.tril(M + M.T), "RSA")), M + M.T)
    assert_array_equal(load(rutherford_boeing(np.tril(M - M.T), "rza")), M - M.T)
    assert_array_equal(load(rutherford_boeing(M, "pua")), M != 0)
    assert_array_equal(load(rutherford_boeing(0 * M)), 0 * M)
    with_right_side = "\n4 1 1 1 1\nRUA 1 2 2 0\n(3I1) (2I1) (2E8.2) (F3.1)\nF 1 0\n123\n11\n"
    assert load(with_right_side + "0.25-100-.10E 01\n9.0\n").tolist() == [[0.25e-100, -1]]


def test_a_last_field_that_stops_short_is_a_doubt(load):
    text = TWO_VALUES.format("2E11.3", "  1.500E+00 -4.000E-05")
    assert load(text)[1, 1] == -4e-5
    with pytest.warns(UserWarning, match="may be cut short"):
        load(text[:-1])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MARKET + "coordinate complex general\n1 1 1\n1 1 1 2\n", "Expected a real"),
        (MARKET + "array pattern general\n1 1\n1\n", "Expected a real"),
        (GENERAL + "2 2 2\n1 1 5\n", "Line 2 announces 2 entries, but the file has 1"),
        (GENERAL + "2 2 1e300\n1 1 5\n", "announces 1e.300 entries"),
        (GENERAL + "2 2 1\n1 1 1.5x", 'line 3, column 3, "1.5x"'),
        (GENERAL + "% a\n\n2 2 1\n% b\n1 1 1,500\n", 'line 6, "1,500" .* thousands'),
        (GENERAL + "2 2 1\n1 1 1e999\n", "line 3, .* not a finite number"),
        (GENERAL + "2 2 1\n1 1 1.#INF\n", "line 3"),
        (MARKET + "array real general\n2 2\n1 2\n3 4\n", "Line 3 has 2 numbers where 1"),
        (GENERAL + "2 2 1\n1 1 1.5 7\n", "Line 3 has 4 numbers where 3"),
        (GENERAL + "2 2 1\n0 1 5\n", "count from 1 .* line 3"),
        (GENERAL + "% a\n2 2 1\n\n1 3 5\n", "exceed the shape .* line 5"),
        (MARKET + "array real symmetric\n2 2\n1\n2\n", "announces 3 entries"),
        (MARKET + "array real symmetric\n2 3\n", "is square"),
        (MARKET + "coordinate real skew-symmetric\n2 2 1\n1 1 3\n", "disagree"),
        (rutherford_boeing(M, "cua"), "real, assembled"),
        (rutherford_boeing(M, "rue"), "real, assembled"),
        (rutherford_boeing(M).replace("  1  4", "  5  4"), "pointer"),
        (rutherford_boeing(0 * M).replace("  1  1  1  1", "  1  8  1  1"), "do not rise"),
        (rutherford_boeing(M).replace("  5  7", "  5  6"), "do not rise from 1 to 7"),
        (rutherford_boeing(M).replace(" 1 2 3", " 1 2 4"), "exceed the shape"),
        (rutherford_boeing(M)[:-25], "announces 6 values, but the file has 5"),
        (rutherford_boeing(M)[:-4], "line 8, .* cannot be one of the values"),
        (TWO_VALUES.format("2F7.1", "     15    -40"), '"15" cannot be one of the values'),
        (TWO_VALUES.format("1P,2F7.1", "   15.0  -40.0"), '"15.0" cannot be one of the values'),
        (rutherford_boeing(M) + "1.0\n", "goes on after the 6 entries"),
        (OCTAVE, 'variables: "A", "note", "s", "c", "D", "S", "I"'),
        ("# name: Z\n# type: complex matrix\n", "Expected a real array"),
        ("# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n1 2\n", "announces 4 values"),
    ],
    ids=range(29),
)
def test_broken_files(load, text, cause):
    with pytest.raises(ValueError, match=cause):
        load(text)


def test_octaves_variables(load):
    for name in "AI":
        assert load(OCTAVE, "t.mat", name=name).tolist() == [[1, 2], [3, 4]]
    assert load(OCTAVE, name="D").tolist() == [[2.5, 0], [0, 3]]
    assert load(OCTAVE, name="S").tolist() == [[0, 0], [4.5, 0]]
    with pytest.raises(ValueError, match="out of its struct"):
        load(OCTAVE, name="s")


def test_octaves_other_formats_say_how_to_save_again(load):
    with pytest.raises(ValueError, match=r"Octave's binary format.*save -v7"):
        load_tensor(TYPED / "octave_binary.mat")
    stream = io.BytesIO()
    with h5py.File(stream, "w") as file:
        file["A/value"], file["A"].attrs["OCTAVE_NEW_FORMAT"] = M, 1
    with pytest.raises(ValueError, match=r"Octave's HDF5 format.*save -v7"):
        load(stream.getvalue(), "t.mat")


def test_workbooks(load):
    assert load_tensor(TYPED / "workbook.xlsx")[1].tolist() == [3, 4, 0.5]
    labelled = [["My matrix"], [], [None, None, "x", "y"], [None, "x", 1, "2,5"], [None, "y", 3, 4]]
    listed = [["i", "j", None, "P", "Q", "source"], [1, 2, None, 5, 6, "Qi, p. 3"]]
    assert load(xlsx(About=[["Read me"]], A=labelled), "t.xlsx").tolist() == [[1, 2.5], [3, 4]]
    assert load(xlsx(A=listed), "t.xlsx", name="Q").tolist() == [[0, 6], [0, 0]]
    assert_array_equal(load(xlsx(A=labelled, B=(-M).tolist()), "t.xlsx", name="B"), -M)
    marked = [["# 1000"], [None, "x", "y"], ["% change", 1, 2], ["mode #1", 3, 4]]
    assert load(xlsx(A=marked), "t.xlsx").tolist() == [[1, 2], [3, 4]]
    with pytest.raises(ValueError, match='several sheets with numbers: "A", "B"'):
        load(xlsx(A=labelled, B=listed), "t.xlsx")


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1", datetime.date(2020, 1, 2), True])
def test_a_cell_that_is_no_number(load, cell):
    with pytest.raises(ValueError, match="line 2, column 1"):
        load(xlsx(A=[[1, 2], [cell, 4]]), "t.xlsx")


@pytest.mark.parametrize("cell", ["#REF!", "=A1"])
def test_a_column_without_values_is_not_taken_for_an_empty_one(load, cell):
    with pytest.warns(UserWarning, match="C1"):
        load(xlsx(A=[[1, 2, cell], [3, 4, cell]]), "t.xlsx")


def test_only_their_own_formats_need_h5py_and_calamine(load, monkeypatch):
    files = {"h5py.*save -v7": mat73(A=M), "calamine.*as CSV": xlsx(A=M.tolist())}
    for module in ("h5py", "python_calamine"):
        monkeypatch.setitem(sys.modules, module, None)
    for advice, content in files.items():
        with pytest.raises(ValueError, match=advice):
            load(content)
    assert_array_equal(load(mat7(A=M), "t.mat"), M)
    assert_array_equal(load(saved(np.savez, M), "t.npz"), M)

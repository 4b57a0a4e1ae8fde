"""Matrices as people lay them out on a sheet: side by side, as a triangle, or with a gap."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from .writers import xlsx

A, B = [[2, 1, 3], [1, 4.5, -1], [3, -1, 7]], [[1, 2], [3, 4]]
_ = ""


def written(separator, mark="."):
    def write(rows):
        lines = (separator.join(str(cell).replace(".", mark) for cell in row) for row in rows)
        return "\n".join(lines) + "\n"

    return write


def workbook(rows):
    return xlsx(Sheet1=[[None if cell == "" else cell for cell in row] for row in rows])


every_form = pytest.mark.parametrize(
    "write", [written(","), written(";", ","), written("\t"), workbook], ids=range(4)
)


@every_form
@pytest.mark.parametrize("corner", ["", "x", "tbd", "NaN", "NA", "#N/A", "inf", "?"])
@pytest.mark.parametrize("edge", [[-1.5, 0.25], [4, 7], [1, 2], [-1.5], [0, 0, 2]])
def test_a_first_row_and_column_are_never_dropped_in_silence(load, write, corner, edge):
    rows = [[corner, *edge], *([value, *[3] * len(edge)] for value in edge)]
    with pytest.raises((ValueError, UserWarning), match=r"(?i)line 1|cell A1"):
        load(write(rows))


@pytest.mark.parametrize("corner", ["", "node"])
def test_three_numbered_rows_and_columns_are_labels(load, corner):
    rows = [[corner, 1, 2, 3], *([k, *row] for k, row in enumerate(A, 1))]
    assert load(written(",")(rows)).tolist() == A


def test_nan_in_the_first_cell_is_refused_as_it_is_elsewhere(load):
    with pytest.raises(ValueError, match='line 1, column 1, "NaN" is not a finite number'):
        load("NaN,-1.5,0.25\n-1.5,3,1\n0.25,1,5\n")
    with pytest.raises(ValueError, match="not a finite number"):
        load("NaN,1,0\n1,2,1\n0,1,2\n")
    with pytest.warns(UserWarning, match="left out as labels"):
        assert load("NaN,1,2\n1,3,1\n2,1,5\n").tolist() == [[3, 1], [1, 5]]


SIDE_BY_SIDE = {
    "gap": [["A", _, _, _, "B"], [*A[0], _, *B[0]], [*A[1], _, *B[1]], A[2]],
    "no gap": [["A", _, _, "B"], A[0] + B[0], A[1] + B[1], A[2]],
    "centred": [
        ["Data"],
        [_, _, "A:", _, _, "B:"],
        [_, *A[0], _, *B[0]],
        [_, *A[1], _, *B[1]],
        [_, *A[2]],
    ],
    "smaller first": [["B", _, _, "A"], [*B[0], _, *A[0]], [*B[1], _, *A[1]], [_, _, _, *A[2]]],
    "labels": [
        ["A", _, _, _, _, "B"],
        [_, "x", "y", "z", _, _, "x", "y"],
        ["x", *A[0], _, "x", *B[0]],
        ["y", *A[1], _, "y", *B[1]],
        ["z", *A[2]],
    ],
}


@every_form
@pytest.mark.parametrize("rows", SIDE_BY_SIDE.values(), ids=SIDE_BY_SIDE)
def test_titled_matrices_side_by_side_are_chosen_by_name(load, write, rows):
    assert load(write(rows), name="A").tolist() == A
    assert load(write(rows), name="b").tolist() == B
    with pytest.raises(ValueError, match=r'several matrices side by side: "[AB]", "[AB]"'):
        load(write(rows))


def test_titled_lists_side_by_side(load):
    rows = "".join(f"{k},{k},{k}.5,,{k},1,-{k}\n" for k in range(1, 10))
    text = "A,,,,B\ni,j,value,,i,j,value\n" + rows
    assert_array_equal(load(text, name="A"), np.diag(np.arange(1, 10) + 0.5))
    assert_array_equal(load(text, name="B")[:, 0], -np.arange(1, 10))


def test_a_title_in_two_cells_does_not_split_a_matrix(load):
    assert_array_equal(load("Stiffness,,draft,\n" + "1.5,2,3,4\n" * 4), [[1.5, 2, 3, 4]] * 4)
    assert load("Stiffness,,draft\n" + ("1.23456789," * 200 + "\n") * 200).shape == (200, 200)
    assert load("indices,,,values\ni,j,,P,Q\n1,1,,5,6\n", name="Q").item() == 6
    assert load("A,,,,B\n" + "1,1,5,,1,0,0\n" * 3, name="B").tolist() == [[1, 0, 0]] * 3
    with pytest.raises(ValueError, match="same title"):
        load("A,,,A\n1,2,,5,6\n3,4,,7,8\n", name="A")


TRIANGLES = {
    "upper": [[2, 1, 3], [_, 4.5, -1], [_, _, 7]],
    "lower": [[2], [1, 4.5], [3, -1, 7]],
    "padded": [["Stiffness"], [_, 2, _, _], [_, 1, 4.5, _], [_, 3, -1, 7]],
    "marked": [[2, 1, 3], ["-", 4.5, -1], ["sym", "-", 7]],
    "labels": [[_, "x", "y", "z"], ["x", 2, 1, 3], ["y", _, 4.5, -1], ["z", _, _, 7]],
}


@every_form
@pytest.mark.parametrize("rows", TRIANGLES.values(), ids=TRIANGLES)
def test_a_triangle_is_read_if_the_symmetry_is_given(load, write, rows):
    assert load(write(rows), symmetry="full").tolist() == A
    with pytest.raises(ValueError, match=r'triangle.*symmetry="full"'):
        load(write(rows))


@pytest.mark.parametrize("n", [2, 3, 150])
@pytest.mark.parametrize("separator", [",", ", ", "  "])
@pytest.mark.parametrize("half", [np.triu, np.tril])
def test_triangles_of_any_size(load, n, separator, half):
    M = np.random.default_rng(0).standard_normal((n, n))
    rows = [[value or "" for value in row] for row in half(M + M.T).tolist()]
    assert_array_equal(load(written(separator)(rows), symmetry="full"), M + M.T)


@pytest.mark.parametrize(
    "text",
    [
        "2,,1,3\n,,4,5\n,,,7\n",
        "2,1,3\n4,5\n7\n",
        "2,1,3\n,4,5\n",
        "2,1,3\n,4,x\n,,7\n",
        "2,1,3\n,NaN,5\n,,7\n",
        "2,1,3\n1O,4,5\n,,7\n",
        ",x,y,z\nx,,1,3\ny,,,5\nz,,,\n",
    ],
)
def test_other_gaps_are_still_refused(load, text):
    with pytest.raises(ValueError, match=r"(?i)line \d"):
        load(text, symmetry="full")


@every_form
@pytest.mark.parametrize("header", [["i", "j", "value"], ["row", "col", "S"]])
@pytest.mark.parametrize(
    "units", [["-", "-", "N/m"], [_, _, "kN"], ["[-]", "[-]", "[N/m]"], ["index", "index", "Hz"]]
)
def test_a_row_of_units_leaves_a_list_a_list(load, write, header, units):
    rows = [header, units, [1, 1, 5], [1, 2, 6], [2, 2, 7]]
    assert load(write(rows)).tolist() == [[5, 6], [0, 7]]


def test_units_with_a_factor_are_a_doubt(load):
    with pytest.warns(UserWarning, match="On line 2, .* was passed over"):
        assert load("value,j,i\n10^3 N,-,-\n5,2,1\n").tolist() == [[0, 5], [0, 0]]

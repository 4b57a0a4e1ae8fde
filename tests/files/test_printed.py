from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from soctei_lib import load_tensor, parse_tensor

TYPED = Path(__file__).parent / "typed"
M = [[8, -1, 4], [3, 4, 0.5], [2, -0.5, 6]]
SAVED = {
    **dict.fromkeys(["literal.txt", "mathematica.txt", "numpy_print.txt", "pmatrix.txt"], M),
    "r_table.txt": [[2, 1, 1], [1, 3, 2], [3, 2, 1]],
    "scale_factor.txt": [[1000.5, 2, 3], [4, 5, 6], [7, 8, 9000.2]],
    "pages.txt": np.arange(1, 17).reshape((2,) * 4, order="F"),
    "octave_text.mat": np.arange(1, 82).reshape((3,) * 4, order="F") / 7,
}


@pytest.mark.parametrize("file", SAVED)
def test_saved_and_pasted_text_read_alike(file):
    assert_array_equal(load_tensor(TYPED / file), SAVED[file])
    assert_array_equal(parse_tensor((TYPED / file).read_text()), SAVED[file])


@pytest.mark.parametrize(
    "text",
    [
        "[1 -1/2; 3 2e-3]",
        "A = [1 ...\n -0.5; ... \n 3 .002]; % the data",
        "A = zeros(2, 2);\nA(:,:) = [1, -0.5\n 3, 0.002];",
        "Out[3]: \narray([[1., -0.5],\n       [3., 0.002]], dtype=float32)",
        ">>> A\nnp.array([[1, -0.5], [3, 2e-3],])\n>>>",
        "Matrix([\n[1, -1/2],\n[3, 1/500]])",
        "Out[1]= {{1.`, -1/2}, \\\n{3, 2.*^-3}}",
        r"Let \[ \mathcal{A} = \begin{pmatrix} 1 & -\frac12 \\ 3 & .002 \end{pmatrix} \] hold.",
        r"$\left(\begin{array}{@{}rr} 1 & −0.5 \\[2pt] 3 & 2\times10^{-3} \\\end{array} \right).$",
        "\\begin{align}\n\\begin{bmatrix}\\phantom{-}1&- .5\\\\3&.002\\end{bmatrix}\n\\end{align}",
        r"$\bigl(\begin{smallmatrix} 1 & -.5 \\ 3 & .002 \end{smallmatrix}\bigr)$",
        r"\begin{equation}\left[\begin{matrix}1&-.5\\3&.002\end{matrix}\right]\end{equation}",
        r"\left[ {\begin{array}{*{20}{c}}1&{ - 0.5}\\3&{0.002}\end{array}} \right] \label{A}",
        "\\begin{pmatrix}\\hphantom{-}1&-.5 \\\\% top\n 3&\\mathbf{.002}\\end{pmatrix}\\nonumber",
        "MatrixForm[{{1, -(1/\n  2)}, {3, 1/\n  500}}]",
        "A =\n \n[1,  -1/2]\n[3, 1/500]\n",
        "10^-3 ×\n 1000 -500\n 3000 2",
        "A =\n\xa01.0e-03\xa0*\n1000 -500\n3000 2",
        ">> A\nA =\n   1.0e-03 *\n   1000 -500\n   3000 2\n>> ",
        "{{1, -(1/2)}, {3, 1/500}}",
        "1.0e-03 *\n1000,-500\n3000,2",
        "A =\n Columns 1 and 2:\n 1 -0.5\n 3 0.002\n",
        "> A\n  [,1]   [,2]\nx    1 -0.500\ny    3  0.002\n",
    ],
)
def test_spellings(text):
    assert parse_tensor(text).tolist() == [[1, -0.5], [3, 0.002]]


@pytest.mark.parametrize(
    "text",
    [
        "A = [1 2; 3 4]';",
        "A = 2*[1 2; 3 4]",
        "A = -[1 2; 3 4]",
        "A = [1 2; 3 4] / 2",
        "A = [1 2; 3 4]\n + eye(2)",
        "A = [1 2; 3 4];\nA = A + A';",
        "A = [[1, 2], [3, 4]]\nA *= 2",
        "np.array([[1, 2], [3, 4]]).T",
        "{{1, 2}, {3, 4}} // Transpose",
        "[[1 2],[3 4];[5 6],[7 8]]",
        "[1 2; 3 4;;; 5 6; 7 8]",
        "A = np.array([[1, 2], [3, 4]]) // 2",
        "A = \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}\n\\cdot \\alpha",
        "10^{-3}\n\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}",
        "A = cat(3, [1 2; 3 4], [5 6; 7 8])",
        "A = zeros(2,2,2);\nA(:,:,1) = [1 2; 3 4];",
        "A = \\alpha\n\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}",
        r"\frac12 \begin{pmatrix}1&2\\3&4\end{pmatrix}",
        r"\begin{pmatrix}1&2\\3&4\end{pmatrix}^T",
    ],
)
def test_a_formula_is_not_read_as_its_brackets(text):
    with pytest.raises(ValueError, match="nothing is evaluated"):
        parse_tensor(text)


@pytest.mark.parametrize(
    "text",
    [
        str(np.zeros((40, 40))),
        repr(np.zeros((11, 11, 11))),
        "[1 2 ...\n 3 4 ...\n]",
        "[1 2;\n ...\n 3 4]",
        "1 2 ...\n3 4 ...",
        "1 2\n...\n3 4",
        "A =\n 1 2\n ⋮\n 3 4",
        "   0  ...  9\n0  1  ...  2\n1  3  ...  4",
        "{{1, 2}, <<3>>, {3, 4}}",
        r"\begin{pmatrix}1&\cdots\\3&4\end{pmatrix}",
        '     [,1] [,2]\n[1,] 1 2\n [ reached getOption("max.print") -- omitted 1 row ]',
    ],
    ids=range(11),
)
def test_shortened_output_is_refused(text):
    with pytest.raises(ValueError, match="shortened"):
        parse_tensor(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[1 2]\n [3]]", "ragged"),
        ("[[1 2]\n [3 4]", "never closes"),
        ("[1 2\n 3 - 4]", 'line 2, column 2, "-"'),
        ("A = [pi 1; 2 3]", '"pi" is not a finite number'),
        ("[1,5 2,5; 3,5 4,5]", '"5 2"'),
        ("[[1, __import__('os')]]", "not a finite number"),
        ("[[1 2]]\n[[3 4]]", "Line 2 starts a second array"),
        ("[1 2; 3 4]\n[5 6]\n", "Line 2 starts a second array"),
        ("A(:,:,1) =\n 1\nA(:,:,3) =\n 2\n", r"2 pages, .* \[3\]"),
        ("A(:,:,1) =\n 1\nA(:,:,2) =\n 2 3\n", "one shape"),
        ("A(:,:,1) =\n 1\nA(:,:,2) =\n", "cut short"),
        (", , 2\n     [,1]\n[1,] 1\n, , 1\n     [,1]\n[1,] 2\n", "page 2 where 1"),
        ("A =\n * *\n 1 1/3\n 1 1/3", 'line 2, column 1, "\\*"'),
        ("103 ×\n 1 2\n 3 4", 'line 1, column 2, "×"'),
        ("A =\n Columns 1 and 2\n 1 2\n Column 4\n 3\n", "line 5 does not continue"),
        ("A =\n 1 2\n 1.0e+03 *\n 3 4\n", 'line 3, column 2, "\\*"'),
        ("A =\n 1 + 2i  3 + 0i\n 1.0e+03 *\n", "not a finite number"),
        ("     [,1]\n[1,] 1\n[3,] 2\n", "line 3"),
        ("A =\n   (1,1)   8\n   (2,2)   3\n", r"full\(A\)"),
        ("\begin{pmatrix} 1 \\end{pmatrix}", "Put an r before"),
    ],
)
def test_broken_arrays(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_tensor(text)


@pytest.mark.parametrize("text", ["A = [1 2; 3 4]; B = [5 6; 0 8];", "A =\n 1\nB =\n 5 6\n 0 8"])
def test_a_name_picks_one_array(text):
    for name in "Bb":
        assert parse_tensor(text, name=name).tolist() == [[5, 6], [0, 8]]
    with pytest.warns(UserWarning, match="zero that was written out"):
        assert parse_tensor(text, "full", name="B").tolist() == [[5, 6], [6, 8]]
    with pytest.raises(ValueError, match='several arrays: "A", "B"'):
        parse_tensor(text)


def test_octaves_pages_belong_to_the_name_above_them():
    text = "T =\n\nans(:,:,1) =\n\n  1.0e+03 *\n\n 1.5\n\nans(:,:,2) =\n\n 2\n"
    assert parse_tensor(text, name="T").tolist() == [[[1500, 2]]]


def test_a_formula_does_not_give_its_name_to_an_array():
    with pytest.raises(ValueError, match="without a name"):
        parse_tensor("-A = [1 2; 3 4]", name="A")


@pytest.mark.parametrize(
    "text",
    ["A =\n 1×2 single row vector\n 1.0e+03 *\n 1 2", " 1×2 int32 array\nA(:,:,1) =\n 1000 2000"],
)
def test_matlabs_line_of_sizes_is_a_title(text):
    with pytest.warns(UserWarning, match="1×2 .* passed over"):
        assert parse_tensor(text).ravel().tolist() == [1000, 2000]


def test_numbers_beside_an_array_are_reported():
    with pytest.warns(UserWarning, match='line 2, "in units of 1000" was passed over'):
        parse_tensor("[1 2; 3 4]\nin units of 1000")


@pytest.mark.parametrize(
    "text",
    [
        "   a  b  c\n3  1  2  3\n7  4  5  6\n1  7  8  9",
        "  V1 V2\n1  1  2\n2  4  5\n3  7  8\n  V3\n1  3\n2  6\n3  9\n",
        "     x y\n[1,] 1 2\n[2,] 4 5\n[3,] 7 8\n     z\n[1,] 3\n[2,] 6\n[3,] 9\n",
        "    [,1] [,2] [,3]\nn 1    1    2    3\nn 2    4    5    6\nn 3    7    8    9",
        "   0   1   \\\n0   1   2   \n1   4   5   \n2   7   8   \n\n   2 \n0   3\n1   6\n2   9",
        "     a 1  a 2  a 3\nid\na 1    1    2    3\na 2    4    5    6\na 3    7    8    9",
        '"1" "2" "3"\n"1" 1 2 3\n"2" 4 5 6\n"3" 7 8 9\n',
        "A =\n    1 2 3\n4     5 6\n7 8 9",
        "Out[4]//InputForm= {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}} // MatrixForm",
        r"\begin{matrix} 1 & 2 & 3 \cr 4 & 5 & 6 \cr 7 & 8 & 9 \end{matrix}",
    ],
    ids=range(10),
)
def test_wrapped_frames_and_labels_with_numbers(text):
    assert parse_tensor(text).tolist() == [[1, 2, 3], [4, 5, 6], [7, 8, 9]]


def test_pages_that_r_has_named():
    text = ", , v\n\n  a b\na 1 3\nb 2 4\n\n, , u\n\n  a b\na 5 7\nb 6 8\n"
    assert_array_equal(parse_tensor(text), np.arange(1, 9).reshape(2, 2, 2, order="F"))


@pytest.mark.parametrize("block", ["  a b\nx 5 6\ny 7 8", "  c d\ny 5 6\nx 7 8", "  c d\nx 5 6"])
def test_a_block_has_new_columns_and_the_same_rows(block):
    with pytest.raises(ValueError, match="does not continue"):
        parse_tensor("  a b\nx 1 2\ny 3 4\n" + block)


def test_a_title_that_is_aligned_by_chance_names_no_columns():
    T = parse_tensor(" The matrix\n2  1  -1.25\n1  1  4.25")
    assert T.tolist() == [[4.25, 0], [-1.25, 0]]


def test_brackets_side_by_side_are_a_doubt():
    with pytest.warns(UserWarning, match="side by side"):
        assert parse_tensor("[[1 2] [3 4]]").shape == (2, 2)

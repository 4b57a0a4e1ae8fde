import numpy as np
import pytest
from numpy.testing import assert_array_equal

from soctei_lib import examples, parse_tensor


def latex_table(example, tensor):
    cells = [
        f"${tensor.lower()}_{{{''.join(map(str, index))}}}={value:g},$"
        for index, value in examples.printed_entries(example, tensor).items()
    ]
    rows = " \\\\\n".join(" & ".join(cells[k : k + 6]) for k in range(0, len(cells), 6))
    return (
        "\\caption{The tensor ${\\mathcal A}$ of Example 4.1.}\n\\begin{tabular}{llllll}\\toprule\n"
        + rows
        + "\n\\end{tabular}"
    )


@pytest.mark.parametrize("tensor", "AB")
@pytest.mark.parametrize("example", [1, 2])
def test_the_papers_tables(example, tensor):
    problem = examples.example_1() if example == 1 else examples.example_2()
    assert_array_equal(
        parse_tensor(latex_table(example, tensor), "pairs"), getattr(problem, tensor)
    )


def test_table_1_is_not_fully_symmetric():
    with pytest.raises(ValueError, match=r'"a_\{2211\}=3" on line 3 and "a_\{1122\}=2".*"pairs"'):
        parse_tensor(latex_table(1, "A"), "full")


@pytest.mark.parametrize(
    "text",
    [
        "a_{11}=2 a_{12}=-0.5",
        "$b_{1,1} = 2$ & $b_{1, 2} = −0.5$ &",
        "A(1,1) = 2; A(1,2) = -1/2;",
        "A[0,0] = 2.\r\nA[0][1] = -5e-1\nA[1, 0] = 0",
        "| a_{11} = 2 | a_{12} = -0.5 |",
        r"Let $\mathcal{A}=(a_{ij})$ have $a_{11}=2,a_{12}=-0.5$ and zeros elsewhere.",
        "a11 = 2, a 12 = –0.5.",
        "a₁₁ = 2 and a₁₂ = -.5",
        r"\mathcal{A}_{11} &= 2, \quad \mathcal{A}_{12} &= -\frac{1}{2} \\",
        r"\(a_{1\,1} = \tfrac42\), \(a_{12} = -5 \times 10^{-1}\)",
        "m = 2, n = 2; % sizes\nA = zeros(n, n);\nA(1,1) = 2; % first\nA(1,2) = -5D-1;",
        "Table 3 lists the entries [7]:\n a_11 := +2\n a_12 = - 0.5",
    ],
)
def test_spellings(text):
    assert parse_tensor(text).tolist() == [[2, -0.5], [0, 0]]


def test_chains_large_indices_and_padding():
    assert parse_tensor("a_{12} = a_{21}\n = 3").tolist() == [[0, 3], [3, 0]]
    assert parse_tensor("a_{10,2} = 3")[9, 1] == 3
    assert parse_tensor("a_{112} = 3", dim=4).shape == (4, 4, 4)
    assert parse_tensor("A = zeros(3,3,3);\nA(1,1,2) = 3;").shape == (3, 3, 3)


@pytest.mark.parametrize(
    "line",
    [
        r"a_{12} = 2\sqrt{3}",
        r"a_{12} = \pi",
        "a_{12} = 1,5",
        "a_{12} = 1 000",
        "a_{12} = 1.2.3",
        "a_{12} = 2 + 3",
        "a_{12} = 2\n + 3",
        "a_{12} = 2 x",
        "a_{12} = 2i",
        "a_{12} = 10²",
        "a_{12} = 50%",
        "a_{12} = 1.#INF",
        "a_{12} = 1/0",
        "a_{12} = 1e999",
        "a_{12} = ",
        "a_{12} 3",
        r"a_{12} \approx 3",
        "a_{12}, a_{21} = 3",
        "a_{12} = -a_{21} = 3",
        "a_{12} = 2a_{21} = 3",
        "2a_{12} = 3",
        "a_{12} + a_{21} = 3",
        "a_{1x} = 3",
        "a_{ij} = 1",
        "a_ij = 1",
        "a(1,2) += 3",
        "a(:,1) = 3",
        "a(1.5,2) = 3",
        "a = 2 * a",
        "a(1,2) = __import__('os').getpid()",
        "(1,2): 3",
        "1 2 3.0",
        "a_{123} = 3",
        "a_{11} = 3",
    ],
)
def test_nothing_that_looks_like_an_entry_is_skipped(line):
    with pytest.raises(ValueError, match="on line 2"):
        parse_tensor(f"a_{{11}} = 1\n{line}\na_{{22}} = 1")


def test_two_tensors_need_a_name():
    text = "a_{11} = 1, b_{11} = 2"
    assert parse_tensor(text, name="b").item() == 2
    with pytest.raises(ValueError, match='"a", "b"'):
        parse_tensor(text)


def test_doubts_are_warnings():
    with pytest.warns(UserWarning, match="comments were left out.*line 2"):
        assert parse_tensor("A(1,1) = 1;\n% A(2,2) = 5;").shape == (1, 1)
    with pytest.warns(UserWarning, match="read as 1-based.*index_base"):
        assert parse_tensor("A[1,1] = 1").shape == (1, 1)
    assert parse_tensor("A[1,1] = 1", index_base=0).shape == (2, 2)


def test_a_number_in_the_prose_is_reported():
    with pytest.warns(UserWarning, match=r'line 2, "All are times 10.*passed over'):
        parse_tensor("a_{11} = 1\nAll are times 10^{-3}.")


def test_text_without_entries():
    with pytest.raises(ValueError, match="no entries"):
        parse_tensor("nothing here")
    with pytest.raises(ValueError, match="Put an r before"):
        parse_tensor("a_{11} = \frac{1}{2}")
    with pytest.raises(TypeError, match="load_tensor"):
        parse_tensor(np.eye(2))

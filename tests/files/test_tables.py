import gzip
import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from soctei_lib import load_tensor
from soctei_lib.files import sample_path

CLEAN = "i,j,k,value\n1,1,1,2.5\n1,2,1,-0.0015\n2,2,2,3\n2,1,2,1.125\n2,2,1,0\n"
BODY = CLEAN.partition("\n")[2]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
EXPECTED = np.array([[[2.5, 0], [-0.0015, 0]], [[0, 1.125], [0, 3]]])


def each_row(change, text=CLEAN):
    return "".join(",".join(change(line.split(","))) + "\n" for line in text.splitlines())


SAVED_AS = {
    "clean": CLEAN,
    "no header": BODY,
    **{
        encoding: ("Größe – Tabelle\n" + CLEAN.replace("-", "–")).encode(encoding)
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    },
    "cp1251": ("Тензор\n" + CLEAN).encode("cp1251"),
    "mark before a number": BODY.encode("utf-8-sig"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no final newline": CLEAN.strip(),
    "semicolons": SEMICOLONS,
    "excel's sep line": "sep=;\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "tabs and decimal commas": SEMICOLONS.replace(";", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "spaces and decimal commas": SEMICOLONS.replace(";", " "),
    "spaces then a tab": CLEAN.replace(",", " ").replace(" 2.5", "\t2.5"),
    "padded": CLEAN.replace(",", " , "),
    "quoted": each_row(lambda cells: [f'"{cell}"' for cell in cells]),
    "quoted decimal commas": each_row(lambda row: [f'"{c.replace(".", ",")}"' for c in row]),
    "title": "Table of entries,,,\n,,,\n" + CLEAN,
    "title that is a Toolbox kind": "Tensor\n" + CLEAN,
    "comments": "# a\n% b\n" + CLEAN.replace("2.5\n", "2.5  # first\n\n// 1,1,1,9\n"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "empty first column": each_row(lambda cells: ["", *cells]),
    "upper case": CLEAN.upper(),
    "float indices": each_row(lambda cells: [f"{c}.0" for c in cells[:3]] + cells[3:], BODY),
    "fortran": CLEAN.replace("-0.0015", "-1.5D-3"),
    "fraction": CLEAN.replace("2.5", "5/2"),
    "0-based": each_row(lambda cells: [str(int(c) - 1) for c in cells[:3]] + cells[3:], BODY),
    "value first": each_row(lambda cells: cells[3:] + cells[:3]),
    "indices out of order": each_row(lambda cells: [cells[1], cells[0], *cells[2:]]),
    "row numbers": "".join(f"{k or ''},{line}\n" for k, line in enumerate(CLEAN.splitlines())),
    "empty column": each_row(lambda cells: [*cells[:2], "", *cells[2:]]),
    "empty column, no header": each_row(lambda cells: [*cells[:3], "", cells[3]], BODY),
    "remarks": CLEAN.replace("value", "value,source").replace("3\n", '3,"Qi, table 2"\n'),
    "numbers as remarks": CLEAN.replace("value", "value,note").replace("3\n", "3,2005\n"),
    "no remarks yet": CLEAN.replace("value", "value,note"),
    "remarks in the middle": each_row(lambda cells: [*cells[:3], "why", cells[3]]),
    "remarks after spaces": CLEAN.replace("value", "value,note")
    .replace("2.5", "2.5,see table 2")
    .replace(",", " "),
    "write.table": '"i" "j" "k" "value"\n'
    + "".join(f'"{k}" {row.replace(",", " ")}\n' for k, row in enumerate(BODY.split(), 1)),
    "gzipped": gzip.compress(CLEAN.encode("utf-16"), mtime=0),
    "repeated entry": CLEAN + "1,1,1,2.5\n",
}


@pytest.mark.parametrize("content", SAVED_AS.values(), ids=SAVED_AS)
def test_files_as_people_save_them(load, content):
    assert_array_equal(load(content, "T.CSV"), EXPECTED)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("1,2,1,", "1,,1,"), "line 3, column 2, the cell is empty"),
        (CLEAN.replace(",2.5", ","), "Line 2 has 3 numbers where 4 .* empty"),
        (CLEAN.replace("2.5", "2,5"), "Line 2 has 5 numbers where 4"),
        (CLEAN + "1,1\n", "Line 7 .* ragged"),
        (BODY.replace("1,1,1", "l,1,1"), 'line 1, column 1, "l"'),
        ("1O,2\n3,4\n5,6\n", 'line 1, column 1, "1O"'),
        (BODY.replace("2.5", "2.5x"), 'line 1, column 4, "2.5x"'),
        (BODY.replace("1,2,1", "#N/A,2,1"), 'line 2, column 1, "#N/A"'),
        (CLEAN.replace("2.5", "nan"), "line 2, .* not a finite number"),
        (CLEAN.replace("2.5", "1e999"), "line 2, .* not a finite number"),
        (CLEAN.replace("1.125", "1_0"), "line 5"),
        (CLEAN.replace("1.125", "5 %"), "line 5"),
        (CLEAN + CLEAN, 'line 7, column 1, "i"'),
        (CLEAN.replace("2,2,2", "2,1.5,2"), "not a whole number .* line 4"),
        (CLEAN.replace("2,2,2", "2,-1,2"), "negative .* line 4"),
        (CLEAN + "1,1,1,7\n", r"\(1, 1, 1\) = 2.5 on line 2 and \(1, 1, 1\) = 7 on line 7"),
        ("i,j,value\n1,1,2,5\n2,2,3,5\n", "header on line 1 names 3 columns"),
        ("i,j,k\n1,1,2\n2,2,1\n", "no column of values"),
        ("id,i,j,value\n1,1,1,2\n2,2,2,3\n", 'several columns .* "id", "value"'),
        ("1\t1\t1,500\n2\t2\t3\n", 'line 1, "1,500" .* thousands'),
        ("1;1;1.500\n2;2;0,5\n", 'line 1, "1.500" .* thousands'),
        ("1 1 1\xa0500\n2 2 2\xa0500\n", "line 1, .* thousands"),
        ("0.5,1,2\n3,4,5\n", "2 × 3 table is neither square nor"),
        ("0,1\n0.5,1\n2,3\n", "Line 1 may only number the columns"),
        (",1,2\n3,4,5\n6,7,8\n", "line 1, column 1, the cell is empty"),
        ("i,j,k,value\n1,1,,2.5\n2,2,,3\n", "line 2, column 3, the cell is empty"),
        ("i,j,value\n1,1,pi\n2,2,e\n", 'line 2, column 3, "pi"'),
        ("3 3\n1 1 8\n2 1 3\n2 2 4\n", "If line 1 gives the sizes"),
        ("1,3,5,7\n2,4,6,8\n", "may be a list of entries, or a tensor of dimension 2 flattened"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "cut short or not a gzip"),
        ("i,j,value,source\n1,1,#DIV/0!,the first\n1,2,3,\n", "line 2, column 3"),
        (",a,b,c\na,8,#N/A!,4\nb,3,4,5\nc,2,1,6\n", "line 2, column 3"),
        ("8,NaN\n1,2\n", 'line 1, column 2, "NaN"'),
        ("", "empty"),
        ("i,j,value\n", "no rows of numbers"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "workbook"),
        (b"BZh91AY", "compressed"),
        (bytes(range(256)), "neither text nor"),
    ],
)
def test_broken_files_name_the_file_the_line_and_the_cause(load, content, cause):
    with pytest.raises(ValueError, match=f"^t.csv: .*{cause}"):
        load(content)


@pytest.mark.parametrize("title", ["", "a b c\n", "Matrix of values\n", "m x n\n", "matrix\n"])
def test_a_square_table_is_a_matrix(load, title):
    assert load(title + "1 2 3\n4 -5 6\n7 8 9\n").tolist() == [[1, 2, 3], [4, -5, 6], [7, 8, 9]]


def test_a_square_table_that_is_also_a_listing(load):
    text, matrix = "1,1,5\n1,2,6\n2,2,7\n", [[5, 6], [0, 7]]
    with pytest.warns(UserWarning, match="t.csv: .* read as a matrix.*layout") as caught:
        assert load(text).shape == (3, 3)
    assert caught[0].filename.endswith("conftest.py")
    assert load(text, layout="matrix").shape == (3, 3)
    assert load(text, layout="entries").tolist() == matrix
    assert load("i,j,value\n" + text).tolist() == matrix
    assert load("# row,col,a\n" + text).tolist() == matrix
    assert load(text, "frostt.TNS").tolist() == matrix


def test_doubts_about_numbered_columns_and_thousands(load):
    with pytest.warns(UserWarning, match="Line 1 may only number the columns"):
        load("0,1,2\n1,0,0\n2,2,0\n0,0,1\n")
    with pytest.warns(UserWarning, match="read as a decimal mark"):
        assert load("1;1;1.500\n").item() == 1.5


def test_a_zero_in_only_some_columns(load):
    text = "i,j,value\n1,0,5\n2,1,6\n"
    with pytest.warns(UserWarning, match=r"read as 0-based.*index_base=\[1, 0\]"):
        assert load(text)[2, 1] == 6
    assert load(text, index_base=0).shape == (3, 3)
    assert load(text, index_base=[1, 0]).tolist() == [[5, 0], [0, 6]]
    with pytest.raises(ValueError, match=r"count from 1.*line 2"):
        load(text, index_base=1)


def test_name_picks_a_column_of_values(load):
    text = "i,j,P,Q\n1,1,1,3\n2,2,2,4\n"
    assert load(text, name="Q").tolist() == [[3, 0], [0, 4]]
    assert load("i,j,k,l,m,n,value\n1,1,1,1,1,2,3\n").shape == (2,) * 6


@pytest.mark.parametrize("order", [2, 3, 4, 6])
def test_full_symmetry_reaches_every_permutation(load, order):
    T = load(" ".join(map(str, range(order, 0, -1))) + " 7", symmetry="full")
    assert set(map(tuple, np.argwhere(T == 7))) == set(itertools.permutations(range(order)))
    assert np.count_nonzero(T) == np.count_nonzero(T == 7)


def test_symmetry_completes_a_triangle_and_respects_a_listed_zero(load):
    with pytest.warns(UserWarning, match=r"zero that was written out: entry \(2, 1\) is now 2"):
        assert load("1,2\n0,3\n", symmetry="full").tolist() == [[1, 2], [2, 3]]
    with pytest.raises(ValueError, match=r"\(1, 2\) = 2 and entry \(2, 1\) = 5"):
        load("1,2\n5,3\n", symmetry="full")
    with pytest.raises(ValueError, match=r"= 0 on line 1 and .* line 2"):
        load("1,2,0\n2,1,5\n", symmetry="full")


def test_dim_pads(load):
    assert_array_equal(load(CLEAN, dim=3), np.pad(EXPECTED, (0, 1)))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"dim": 1}, "too large for dim=1 .* line 3"),
        ({"dim": 0}, "dim is 0"),
        ({"symmetry": "pairs"}, "even order"),
        ({"symmetry": True}, "symmetry is True"),
        ({"layout": "rows"}, "does not apply"),
        ({"index_base": 2}, "index_base is 2"),
        ({"index_base": [0, 1]}, "3 indices"),
        ({"name": "A"}, "not among"),
    ],
)
def test_options_that_do_not_fit(load, options, cause):
    with pytest.raises(ValueError, match=cause):
        load(CLEAN, **options)


def test_paths(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        load_tensor(tmp_path / "absent.csv")
    with pytest.raises(TypeError, match="name of a file"):
        load_tensor(np.eye(2))
    with pytest.raises(ValueError, match=r"quartic\.mat"):
        sample_path("other.csv")


@pytest.mark.parametrize(("name", "file"), [("A", "quartic_A.tns"), ("B", "quartic_B.csv")])
def test_the_samples_hold_one_problem(name, file):
    listed = load_tensor(sample_path(file), symmetry="full")
    assert_array_equal(load_tensor(sample_path("quartic.mat"), name), listed)


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), (" ", "."), ("\t", ",")])
@pytest.mark.parametrize("slip", ["1e999", "2-1", "#N/A"])
def test_a_slip_deep_in_a_long_file_is_found(load, separator, mark, slip):
    T = np.arange(900).reshape(30, 30) + 0.5
    rows = [f"{i} {j} {value}".replace(".", mark) for (i, j), value in np.ndenumerate(T)]
    assert_array_equal(load("\n".join(rows).replace(" ", separator)), T)
    rows[700] = f"23 10 {slip}"
    with pytest.raises(ValueError, match="line 701, column 3"):
        load("\n".join(rows).replace(" ", separator))


@pytest.mark.parametrize(
    "text",
    [
        ",0,1\n0,2,1\n1,1,3\n",
        "\t0\t1\n0\t2\t1\n1\t1\t3\n",
        "   0  1\n0  2  1\n1  1  3\n",
        '"","0.5","1"\n"0.1",2,1\n"0.2",1,3\n',
        ",0,1\na,2,1\nb,1,3\n",
        "Unnamed: 0,a,b\n0,2,1\n1,1,3\n",
        "node,left,right\nrow 1,2,1\nrow 2,1,3\n",
        '"V1" "V2"\n"1" 2 1\n"2" 1 3\n',
        '"V1","V2"\n"1",2,1\n"2",1,3\n',
        '"";"x";"y"\n"a";2,0;1\n"b";1;3\n',
        '"1" 2 1\n"2" 1 3\n',
        "V1 V2\n1 2 1\n2 1 3\n",
        "x y\na 2 1\nb 1 3\n",
        "     x y\n[1,] 2 1\n[2,] 1 3\n",
        "| | a | b |\n|---|---|---|\n| a | 2 | 1 |\n| b | 1 | 3 |\n",
    ],
)
def test_a_matrix_with_labels(load, text):
    assert load(text).tolist() == [[2, 1], [1, 3]]


def test_a_harmless_title_does_not_hide_the_next(load):
    with pytest.warns(UserWarning) as caught:
        load("Table 1\ntimes 10^3\n1 2\n3 4\n")
    assert "10^3" in str(caught[1].message)


def test_the_alphabet_names_no_indices(load):
    rows = [f"{letter}," + ",".join(["1.5"] * 12) for letter in "abcdefghijkl"]
    assert load("\n".join([",a,b,c,d,e,f,g,h,i,j,k,l", *rows])).shape == (12, 12)


def test_a_title_as_long_as_a_header_is_no_header(load):
    assert load(" My tensor\n1 1 5\n2 2 6\n").tolist() == [[5, 0], [0, 6]]
    assert load(" A\n1 5\n2 6\n").tolist() == [[1, 5], [2, 6]]


@pytest.mark.parametrize("title", ["Table 1", "scaled by 1000", "values in x1000", "×10^3", "n=3"])
@pytest.mark.parametrize(
    "body", ["1 2.5 3\n4 5 6\n7 8 9\n", CLEAN, "sptensor\n2\n1 1\n1\n1 1 5\n", "A =\n 1 2\n 3 4\n"]
)
def test_a_title_with_a_number_is_never_passed_over_in_silence(load, title, body):
    with pytest.warns(UserWarning, match="On line 1, .* was passed over"):
        T = load(f"{title}\n{body}")
    assert_array_equal(T, load(f"# {title}\n{body}"))


@pytest.mark.parametrize(
    ("text", "doubt", "expected"),
    [
        (
            "2 3 3\n1 1 8\n2 1 3\n1 3 4\n2 2 1\n",
            "may give the sizes",
            [[8, 0, 4], [3, 1, 3], [0] * 3],
        ),
        ("i j value\n2 2 1\n1 1 8\n", "may give the sizes", [[8, 0], [0, 1]]),
        ("2 1 1 2\n", "flattened", [[[0, 0], [0, 0]], [[2, 0], [0, 0]]]),
        (",a,b\n% change,5,6\nx,1,2\ny,3,4\n", "Line 2 was left out", [[1, 2], [3, 4]]),
        ("K x1000\n1.5 2\n3 4\n", "passed over", [[1.5, 2], [3, 4]]),
        ("2 2 1\n1 1 8\n", "Line 1 was read as the sizes", [[8, 0], [0, 0]]),
        ("2 2 2\n1 1 5\n2 2 6\n", "also a valid list", [[2, 2, 2], [1, 1, 5], [2, 2, 6]]),
        ("0,1.5,2\n1,3,4\n", "first column numbers the rows", [[1.5, 2], [3, 4]]),
        ("1,2,5\n2,2,6\n", "first column numbers the rows", [[0, 5], [0, 6]]),
        ("1,1,2,5\n1,1,1,6\n", "flattened", [[[6, 5], [0, 0]], [[0, 0], [0, 0]]]),
        ("1 4 5\n3 2 6\n", "may be a matrix", [[0, 0, 0, 5], [0] * 4, [0, 6, 0, 0], [0] * 4]),
        ("3 1 5\n1 1 6\n", "may be a matrix", [[6, 0, 0], [0, 0, 0], [5, 0, 0]]),
        ("1,1,2.5,first\n2,2,3\n", 'Words such as "first" on line 1', [[2.5, 0], [0, 3]]),
        (",10,20\n10,2,1\n20,1,3\n", "left out as labels", [[2, 1], [1, 3]]),
        ("node,10,20\n10,2,1\n20,1,3\n", "left out as labels", [[2, 1], [1, 3]]),
        (",a,b\nb,1,2\na,3,4\n", "labels in different orders", [[1, 2], [3, 4]]),
    ],
)
def test_doubts_are_named(load, text, doubt, expected):
    with pytest.warns(UserWarning, match=doubt):
        assert load(text).tolist() == expected


def test_a_flattened_tensor_is_never_taken_for_entries_in_silence(load):
    rng = np.random.default_rng(0)
    for shape in [(2, 4), (4, 8), (2, 8), (3, 9), (9, 3), (8, 4), (16, 4), (27, 3)] * 10:
        table = rng.integers(rng.integers(2), rng.integers(3, 6), shape)
        text = "\n".join(",".join(map(str, row)) for row in table)
        assert_array_equal(load(text, layout="matrix"), table)
        if (table[:, :-1] != table[:, :1]).any():  # else it is a perfectly good diagonal
            with pytest.raises((ValueError, UserWarning)):
                load(text)


@pytest.mark.parametrize(
    "text",
    [
        "1 1 -4\n4 1 7\n",
        "1 2 0.5\n2 1 2.5\n",
        "1 1 1 5\n1 1 2 0\n1 2 2 7\n1 2 4 1\n1 4 4 3\n2 2 2 2\n2 2 4 6\n4 4 4 1\n",
    ],
)
def test_ordinary_lists_raise_no_doubt(load, text):
    assert_array_equal(load(text), load(text, layout="entries"))


@pytest.mark.parametrize("first", [0, 1])
def test_a_numbered_adjacency_matrix_is_not_taken_for_a_sorted_list_in_silence(load, first):
    table = np.column_stack([first + np.arange(6), np.eye(6, k=1) + np.eye(6, k=-1)])
    with pytest.warns(UserWarning) as doubts:  # the base of the indices may be in doubt as well
        load("".join(",".join(f"{value:g}" for value in row) + "\n" for row in table))
    assert any("first column numbers the rows" in str(doubt.message) for doubt in doubts)


def test_numbered_rows_too_long_for_entries_are_a_matrix(load):
    with pytest.warns(UserWarning, match="first column numbers the rows"):
        assert load("".join(f"{k}{',2' * 9}\n" for k in range(9))).tolist() == [[2] * 9] * 9


@pytest.mark.parametrize(
    "text", ["0,1,2\n1,1,1.5\n2,2,4.5\n1,2,3\n2,1,3\n", "0,1,1,5\n1,1,2,6\n2,2,2,7\n"]
)
def test_pandas_numbers_beside_a_list_are_a_doubt(load, text):
    with pytest.warns(UserWarning) as caught:
        load(text)
    assert any("pandas" in str(warning.message) for warning in caught)


def test_an_error_brings_the_doubt_that_may_explain_it(load):
    identity = np.einsum("ij,jk->ijk", np.eye(3), np.eye(3)).reshape(9, 3)
    with pytest.raises(ValueError, match=r"disagree.*Note: .* flattened"):
        load("\n".join(",".join(map(str, row)) for row in identity))


def test_a_first_row_that_counts_is_data_below_a_header(load):
    assert load(",a,b\na,1,2\nb,3,4\nc,4,6\n").tolist() == [[1, 2], [3, 4], [4, 6]]


def test_a_frame_with_row_labels_and_remarks(load):
    assert load("i j value note\n1 1 1 2.5 x\n2 2 1 3 y\n").tolist() == [[2.5, 0], [3, 0]]


def test_slices_between_blank_lines_are_a_doubt(load):
    with pytest.warns(UserWarning, match="one below the other"):
        load("1 2 1\n3 3 1\n1 1 1\n\n2 3 1\n3 1 2\n2 2 1\n")

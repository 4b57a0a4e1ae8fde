import csv
import gzip

import ipywidgets
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from soctei_lib import Problem, examples, solve, spa, spectrum
from soctei_lib.classroom.figures import own_problem
from soctei_lib.classroom.worksheet import Upload, save_csv

PROBLEM = Problem(np.eye(2), [[-2, -1], [-1, -4]], [1, 1])


def send(upload, name, content, size=None, offset=0):
    """Send a piece of a file as the browser does."""
    piece = {"name": name, "size": size or len(content), "offset": offset}
    upload.widget.children[0]._handle_custom_msg(piece, [memoryview(content)])
    return upload.widget.children[1].value


def test_a_file_counts_only_when_all_of_it_has_come():
    upload, content = Upload(), gzip.compress(b"[1 2; 3 4]")
    send(upload, "A.gz", b"[5]")
    assert "so far" in send(upload, "A.gz", content[:9], len(content))
    assert upload.names == []
    assert send(upload, "A.gz", content[9:], len(content), 9) == "Received A.gz."
    assert upload.load("A.gz").tolist() == [[1, 2], [3, 4]]
    assert "was lost" in send(upload, "B", b"1", 10, 9)
    assert "file browser" in send(upload, "C", b"1", 10**9)
    assert upload.names == ["A.gz"]


def test_an_old_ipywidgets_gets_one_line_of_advice(monkeypatch):
    upload = Upload()
    monkeypatch.delattr(ipywidgets.Widget, "_repr_mimebundle_")
    bundle = upload._repr_mimebundle_()
    assert bundle["text/plain"] == "Upload (run this cell for its button)"
    assert "ipywidgets 8" in bundle["text/markdown"]


def test_uploads_accumulate_and_are_read_with_options():
    upload = Upload()
    send(upload, "A.csv", b"i,j,value\n1,2,5\n")
    send(upload, "<b>.csv", b"1,x\n")
    assert upload.load("A.csv", symmetry="full").tolist() == [[0, 5], [5, 0]]
    assert "<b>" not in upload.widget.children[1].value
    with pytest.raises(ValueError, match=r"B.csv.* not been uploaded.*A.csv"):
        upload.load("B.csv")


def test_uploads_in_a_folder_outlast_the_button_and_none_is_lost(tmp_path):
    folder = tmp_path / "uploads"
    for name, content in [("B.csv", b"[1]"), ("../b.CSV", b"[2]"), ("B.csv", b"[3]")]:
        send(Upload(folder), name, content)
    upload = Upload(folder)
    assert upload.widget.children[1].value == "Received B.csv."
    assert upload.load("b.csv").tolist() == [[3]]
    assert {path.read_text() for path in tmp_path.rglob("*") if path.is_file()} == {
        "[1]",
        "[2]",
        "[3]",
    }


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "taken").touch()
    assert "could not be stored in" in send(Upload(tmp_path / "taken"), "B.csv", b"[1]")


def test_a_broken_upload_is_named():
    upload = Upload()
    send(upload, "B.csv", b"1,2\n3,x\n")
    with pytest.raises(ValueError, match=r"^B.csv: On line 2"):
        upload.load("B.csv")


def test_every_digit_is_saved(tmp_path):
    pairs = spectrum(PROBLEM)
    saved = np.genfromtxt(save_csv(pairs, tmp_path / "p.csv"), delimiter=",", names=True)
    assert_array_equal(saved["eigenvalue"], pairs.eigenvalues)
    assert_array_equal(saved[["x1", "x2", "w1", "w2"]].tolist(), [[*p.x, *p.w] for p in pairs])


def saved_rows(pairs, path):
    with save_csv(pairs, path).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def test_the_new_columns_follow_the_released_ones(tmp_path):
    pairs = spectrum(PROBLEM)
    for row, pair in zip(saved_rows(pairs, tmp_path / "p.csv"), pairs, strict=True):
        assert list(row)[:6] == ["eigenvalue", "residual", "x1", "x2", "w1", "w2"]
        assert (float(row["interval_low"]), float(row["interval_high"])) == pair.interval
        assert (float(row["eigenvalue_error"]), row["doubtful"]) == (pair.eigenvalue_error, "0")


def test_a_saved_list_says_what_kind_it_is(tmp_path):
    lists = {
        "proved": spectrum(PROBLEM),
        "cut_short": spectrum(examples.example_1(), max_starts=20),
        "continuum": spectrum(Problem(np.eye(2), np.eye(2), [1, 1]), max_starts=50),
    }
    for status, pairs in lists.items():
        row = saved_rows(pairs, tmp_path / "p.csv")[0]
        assert (row["status"], row[status]) == (status, "1")
        assert row["complete"] == str(int(status == "proved"))
    assert saved_rows(lists["proved"][:2], tmp_path / "p.csv")[0]["complete"] == "0"


def test_a_missing_folder_or_another_format_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"no folder .*absent"):
        save_csv(solve(PROBLEM), tmp_path / "absent" / "p.csv")
    for name in ("p.xlsx", "p.MAT"):
        with pytest.warns(UserWarning, match="CSV text"):
            save_csv(solve(PROBLEM), tmp_path / name)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["p-2.csv", "p.csv"]


def test_nothing_is_overwritten(tmp_path):
    taken = [tmp_path / "p.csv", tmp_path / "p-2.csv"]
    for path in taken:
        path.write_text("mine")
    assert save_csv(solve(PROBLEM), taken[0]) == tmp_path / "p-3.csv"
    assert [path.read_text() for path in taken] == ["mine", "mine"]


def test_only_eigenpairs_are_saved(tmp_path):
    for nothing in ([], spa(examples.example_1(), max_iterations=1)):
        with pytest.raises(ValueError, match="no eigenpair"):
            save_csv(nothing, tmp_path / "p.csv")
    with pytest.raises(TypeError, match="solve"):
        save_csv("p.csv", tmp_path / "p.csv")
    with pytest.raises(IsADirectoryError):
        save_csv(solve(PROBLEM), tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "problem",
    [
        Problem([[1]], [[0]], [1]),
        Problem(np.ones((2, 2, 2)), np.arange(8).reshape(2, 2, 2), [1, 1]),
        Problem(np.diag([1, -1]), [[0, 1], [1, 0]], [1, 1]),
    ],
    ids=["n = 1", "odd order", "no eigenpair"],
)
def test_the_worksheets_pictures_take_other_problems(problem):
    pairs = spectrum(problem, max_starts=20)
    assert own_problem.entries(problem).png != own_problem.entries(PROBLEM).png
    assert own_problem.eigenpairs(problem, pairs).png.startswith(b"\x89PNG")

"""The worksheet's button, under the server's default limit of 10 MiB on a message."""

import gzip
import re

import numpy as np
import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from .lab import PANEL, until

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("learning")]

BUTTON = "from soctei_lib.classroom.worksheet import Upload\nupload = Upload()\nupload"
READ = "print(upload.load('big.npy').sum(), upload.load('<b>.txt.gz').tolist())"


def test_a_large_file_arrives_whole(lab, tmp_path):
    big = np.arange(1300.0**2).reshape(1300, 1300)
    files = [tmp_path / name for name in ("big.npy", "<b>.txt.gz", "empty.csv")]
    np.save(files[0], big)
    files[1].write_bytes(gzip.compress(b"[1 2; 3 4]"))
    files[2].touch()
    assert files[0].stat().st_size > 12 * 2**20

    lab.scratch("upload.ipynb", new_code_cell(BUTTON), new_code_cell("pass"))
    with lab.page.expect_file_chooser() as chooser:
        lab.cell(0).get_by_role("button", name="Choose files").click()
    chooser.value.set_files(files)
    expect(lab.cell(0)).to_contain_text("Received big.npy, <b>.txt.gz, empty.csv.")
    expect(lab.type_and_run(1, READ)).to_contain_text(f"{big.sum()} [[1.0, 2.0], [3.0, 4.0]]")


def test_the_worksheet_names_a_broken_upload_and_keeps_the_mended_one(lab, tmp_path):
    lab.open("15_your_own_problem.ipynb")
    sources = [cell["source"] if cell["cell_type"] == "code" else "" for cell in lab.cells()]

    def place(words):
        return next(index for index, source in enumerate(sources) if words in source)

    def upload(content):
        (file := tmp_path / "b.CSV").write_text(content)
        with lab.page.expect_file_chooser() as chooser:
            lab.cell(place("Upload(")).get_by_role("button", name="Choose files").click()
        chooser.value.set_files(file)
        stored = lab.folder / "uploads" / file.name
        until(lambda: stored.exists() and stored.read_text() == content, "it was not stored")

    def run(words, old="", new=""):
        cell = lab.type_and_run(place(words), sources[place(words)].replace(old, new))
        lab.settle()
        return cell.locator(".jp-OutputArea")

    lab.run_all()
    upload("i,j,k,l,value\n1,1,1,1,3\n4,4,4,4,oops\n")
    expect(run('bring_in("B"', '"paste"', '"Upload"')).to_have_text(
        re.compile(r"^\s*Step 1 \(the cell for B\) stopped. b.CSV: On line 3[^\n]*\s*$")
    )
    expect(run("save_as =", "None", '"mine.csv"')).to_contain_text("cell for B) did not finish")
    assert not list(lab.folder.glob("mine*.csv"))

    upload("i,j,k,l,value\n1,1,1,1,3\n4,4,4,4,1\n")
    lab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    lab.wait_for_kernel()
    lab.run_all()
    expect(lab.cell(place('bring_in("B"'))).to_contain_text("B is from uploads/b.CSV")
    assert [path.name for path in lab.folder.glob("mine*.csv")] == ["mine.csv"]

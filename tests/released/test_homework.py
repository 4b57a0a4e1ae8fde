"""A homework folder that an earlier release exported still marks, before and after a refresh."""

import pytest

from soctei_lib import course
from tests.folder.learner import read, released_command
from tests.folder.lecturer import answered, duplicate, hand_in, scores, shell

pytestmark = [pytest.mark.released, pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")]

NAME = "02_jordan_product"


def test_submissions_from_the_first_export_are_marked(tmp_path):
    released_command("7cc4c70", tmp_path, home := tmp_path / "homework", "--nbgrader")
    shell(f"nbgrader generate_assignment {NAME}", home)
    blank, source = (read(home / part / NAME / f"{NAME}.ipynb") for part in ("release", "source"))
    hand_in(home, "early", NAME, work := answered(blank, source))
    shell(f"nbgrader autograde {NAME}", home)
    assert scores(home, NAME) == {"early": 6}

    assert course.main([str(home), "--refresh"]) == 0
    duplicate(work, "exercise-2-test")
    hand_in(home, "late", NAME, work)
    hand_in(home, "updated", NAME, answered(blank, source))
    # That release's --update moved tests above their answers.
    released_command("7cc4c70", tmp_path, folder := home / "submitted/updated" / NAME, "--update")
    for path in [*folder.glob("*.*"), *folder.glob("backups/*/*")]:
        if path != folder / f"{NAME}.ipynb":
            path.unlink()
    assert "float" not in shell(f"nbgrader autograde {NAME}", home)
    assert scores(home, NAME) == {"early": 6, "late": 6, "updated": 6}

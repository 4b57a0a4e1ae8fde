"""The declared environments, the wheel, and the command that unpacks the course."""

import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from soctei_lib import __version__, course
from soctei_lib.course.master import course_files

HOOK = "etc/jupyter/jupyter_server_config.d/soctei.json"
ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def test_the_conda_environment_is_in_step():
    *listed, pip, project = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    # Binder understands only "python=3.11", not a lower bound.
    wanted = [f"python{PROJECT['requires-python'].lstrip('>')}", *PROJECT["dependencies"]]
    wanted = [name for name in wanted if not name.startswith("jupyterlab-deck")]
    assert [name.replace("matplotlib-base", "matplotlib") for name in listed] == wanted
    assert (pip, project) == ("pip", {"pip": ["--editable ."]})


def test_every_dependency_is_pinned_to_a_version_that_it_allows():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = {canonicalize_name(name): pin for name, pin in (line.split("==") for line in lines)}
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for requirement in map(Requirement, group):
            assert pins[canonicalize_name(requirement.name)] in requirement.specifier


def test_importing_the_library_loads_nothing_heavy():
    code = "import sys; from soctei_lib import solve, spa; print(*sys.modules)"
    loaded = set(python("-c", code).split())
    assert not loaded & {"matplotlib", "ipywidgets", "sympy", "scipy", "soctei_lib.files"}


def test_the_wheel_carries_the_course_and_its_data(tmp_path):
    python("-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)
    with zipfile.ZipFile(next(tmp_path.glob(f"soctei-{__version__}-*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    code = (
        "from soctei_lib import course, examples; examples.example_2();"
        "course.main(['copy', '--no-lab']); print(course.notebooks()[0])"
    )
    path = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    assert str(tmp_path / "site") in python("-c", code, cwd=tmp_path, env=path)
    assert (tmp_path / "site/soctei_lib/py.typed").exists()
    (data,) = (tmp_path / "site").glob("*.data/data")
    assert "course.reopening" in (data / HOOK).read_text()
    assert (tmp_path / "site/soctei_lib/course/editions" / f"{course.FIRST_CHAPTER}.txt").exists()
    for source in course_files():
        assert (tmp_path / "copy" / source.name).read_bytes() == source.read_bytes()


def test_a_second_copy_adds_what_is_missing_and_overwrites_nothing(tmp_path, capsys):
    folder = tmp_path / "my course" / "née"
    assert course.main([str(folder), "--no-lab"]) == 0
    first, second = (folder / path.name for path in course.notebooks()[:2])
    first.write_text("my answers")
    second.unlink()
    assert course.main([str(folder), "--no-lab"]) == 0
    assert first.read_text() == "my answers"
    assert second.read_bytes() == course.notebooks()[1].read_bytes()
    assert " 1 added" in capsys.readouterr().out


def test_the_student_copy_lacks_the_solutions_and_nothing_else(tmp_path):
    course.main([str(tmp_path), "--no-lab", "--student"])
    for source in course.notebooks():
        full, copy = (json.loads(p.read_bytes())["cells"] for p in (source, tmp_path / source.name))
        removed = [cell for cell in full if cell not in copy]
        assert {tuple(cell["metadata"]["tags"]) for cell in removed} == {("solution",)}
        assert "<summary>Solution" not in json.dumps(copy)


def test_a_file_in_the_folders_place_is_left_alone(tmp_path, capsys):
    (tmp_path / "taken").write_text("mine")
    assert course.main([str(tmp_path / "taken"), "--no-lab"]) == 1
    assert "a file has that name" in capsys.readouterr().err
    assert (tmp_path / "taken").read_text() == "mine"


def test_options_for_jupyterlab_go_after_two_dashes(tmp_path, capsys):
    with pytest.raises(SystemExit):
        course.main([str(tmp_path / "new"), "--port", "9000"])
    assert "go after --" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()
    options = course.lab_options(tmp_path, ["--LabApp.default_url=/lab", "--port", "9000"])
    assert re.findall(r"default_url=\S+", " ".join(options)) == ["default_url=/lab"]
    assert options[-2:] == ["--port", "9000"]

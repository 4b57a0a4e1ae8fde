"""How a reader of the book gets the course: from the project's address, or else as a wheel."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from .chapters import ROOT, PublishError

_REMOTE = re.compile(
    r"(?:https://(?:[^/]*@)?(?P<web>[\w.-]+(?::\d+)?)/|(?:ssh://)?git@(?P<ssh>[\w.-]+)[:/](?!\d+/))"
    r"(?P<path>[\w./~-]+)"
)


def for_readers(remote: str) -> str | None:
    """A remote's address on the web, without any name or password. A folder has no such address.

    >>> for_readers("https://me:secret@example.org/us/soctei.git")
    'https://example.org/us/soctei.git'
    >>> for_readers("git@example.org:us/soctei.git"), for_readers("/home/me/soctei")
    ('https://example.org/us/soctei.git', None)
    """
    found = _REMOTE.fullmatch(remote.strip())
    return f"https://{found['web'] or found['ssh']}/{found['path']}" if found else None


def address() -> str | None:
    """Where to clone the project from, if it has a remote called origin."""
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        return None
    command = ["git", "config", "remote.origin.url"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    return for_readers(done.stdout)


def wheel(site: Path) -> str:
    """Build the package, which carries the notebooks, into ``site``. Return the file's name."""
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(site)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if done.returncode:
        raise PublishError(f"The package that the book offers could not be built:\n{done.stderr}")
    return next(site.glob("*.whl")).name

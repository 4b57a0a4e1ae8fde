"""Write files so that a failure, a kill or a second command never leaves one half written."""

import contextlib
import errno
import os
import re
import secrets
import shutil
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

_DRAFT = re.compile(r"\.update-[a-z0-9_]{8}")


@dataclass
class Change:
    """A file that is behind: what it holds, what it should hold, and what differs."""

    path: Path
    before: bytes
    after: bytes
    fates: Counter[str] = field(default_factory=Counter)


def make_folder(folder: Path) -> None:
    """Make sure that ``folder`` is one."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError("a file has that name; choose a folder")
    folder.mkdir(parents=True, exist_ok=True)


@contextlib.contextmanager
def _draft(path: Path, content: bytes) -> Iterator[Path]:
    """A complete hidden file beside ``path``, which is deleted unless it has been renamed."""
    draft = path.with_name(f".update-{secrets.token_hex(4)}")
    stream = draft.open("xb")
    try:
        with stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def write_new(path: Path, content: bytes) -> bool:
    """Create a file in one step unless anything has that name, and say whether it was created."""
    if os.path.lexists(path):
        return False
    with _draft(path, content) as draft:
        try:
            os.link(draft, path)  # Unlike renaming, this never replaces a file.
        except OSError:
            if os.path.lexists(path):
                return False
            draft.rename(path)  # Some file systems, such as FAT, have no links.
    return True


def replace(change: Change) -> None:
    """Replace a file in one step, unless it has been saved since it was read."""
    path = change.path.resolve()
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    with _draft(path, change.after) as draft:
        shutil.copymode(path, draft)
        if path.read_bytes() != change.before:
            raise OSError(errno.EBUSY, "it was saved just now; close it and update again")
        draft.replace(path)


def new_backup_folder(folder: Path) -> Path:
    """An empty folder for today's backups."""
    names = (folder / "backups" / f"{time.strftime('%Y-%m-%d')}-{k}" for k in count(1))
    backups = next(name for name in names if not name.exists())
    backups.mkdir(parents=True)
    return backups


def apply(change: Change, backups: Path) -> None:
    """Back a file up and replace it. If the file cannot be replaced, no backup remains."""
    backup = backups / change.path.name
    write_new(backup, change.before)
    try:
        replace(change)
    except OSError:
        backup.unlink()
        raise


def _lock(folder: Path) -> int | None:
    """A descriptor that holds the folder's lock, or None if another process has the lock.

    The system releases the lock when the descriptor is closed, even if the process is killed.
    """
    if sys.platform == "win32":
        try:
            return os.open(folder / ".update.lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            return None
        except PermissionError:  # Nothing can be written here, so there is nothing to protect.
            return os.open(os.devnull, os.O_RDONLY)
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(descriptor)
        return None
    except OSError:  # Some network file systems cannot lock. Each write is still safe alone.
        pass
    return descriptor


@contextlib.contextmanager
def sole_use(folder: Path, on_waiting: Callable[[], None]) -> Iterator[None]:
    """Wait until no other command works in ``folder``, and clear away what killed ones left."""
    make_folder(folder)
    if (descriptor := _lock(folder)) is None:
        on_waiting()
    while descriptor is None:
        time.sleep(0.1)
        descriptor = _lock(folder)
    try:
        for place in ("", "backups/*/", "source/*/"):
            for path in folder.glob(f"{place}.update-*"):
                if _DRAFT.fullmatch(path.name):
                    with contextlib.suppress(OSError):
                        path.unlink()
        yield
    finally:
        os.close(descriptor)

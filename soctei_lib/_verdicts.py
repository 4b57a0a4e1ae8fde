"""Which code a saved verdict belongs to: the classroom writes this, and ``--progress`` reads it."""

import hashlib
import sys

JUDGED_SOURCE = "soctei_judged_source"  # a key in the metadata of a cell's output


def fingerprint(code: str) -> str:
    """A short digest of a cell's code that ignores line endings, and blank space at either end."""
    plain = "\n".join(code.strip().splitlines())
    return hashlib.sha256(plain.encode(errors="backslashreplace")).hexdigest()[:12]


def running_cell() -> dict[str, str]:
    """Output metadata that identifies the cell being run. It is empty outside a Jupyter kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    code = getattr(shell, "parent_header", {}).get("content", {}).get("code")
    return {JUDGED_SOURCE: fingerprint(code)} if code else {}

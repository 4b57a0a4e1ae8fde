"""The lecturer's solutions of the even problems, which a clone has and a wheel does not."""

import re
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[3] / "instructors" / "solutions"


def model_answers(stem: str) -> dict[str, str]:
    """A chapter's solutions with their marking schemes, by title, such as "Problem 2"."""
    path = FOLDER / f"{stem}.md"
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    _, *parts = re.split(r"^## (Problem \d+)\b.*$", text, flags=re.M)
    return {title: answer.strip() for title, answer in zip(parts[::2], parts[1::2], strict=True)}

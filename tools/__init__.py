"""Scripts for the authors of the course. Run them as ``python -m tools.NAME``."""

"""The benchmark: one section to a module, each with a `run` that prints a Markdown table."""

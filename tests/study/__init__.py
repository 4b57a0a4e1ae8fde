"""The web book's Python, tested without a page."""

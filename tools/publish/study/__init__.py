"""Python in the web book: answer boxes, code cells that run, and a page that solves a problem."""

"""Each chapter's checkers: ``check("topic.name", answer)`` calls ``name`` in module ``topic``.

A checker returns a sentence for a right answer and raises `Mistake` for a wrong one.
"""

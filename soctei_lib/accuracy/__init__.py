"""How far an eigenpair can be trusted, in any units. Chapter 18 explains the ideas.

In reading order: `arithmetic`, `balance`, `errors`, `polish` and `assessment`.
"""

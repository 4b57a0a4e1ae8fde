"""Plausible wrong answers, a module for each chapter: WRONG[name] = [(answer, feedback)]."""

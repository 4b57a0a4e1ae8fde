"""`largest_eigenvalue`: a search from below, and bounds from above."""

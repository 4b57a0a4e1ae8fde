"""The solvers, one method to a file. None of them prints or draws."""

"""What runs inside the reader's browser. It imports only NumPy, sympy and the library."""

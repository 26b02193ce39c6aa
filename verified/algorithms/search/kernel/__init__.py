"""The node loop, in the subset of Python that Numba compiles. Only the compiling process imports it."""

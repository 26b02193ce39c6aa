"""Holding the three checkers to one verdict, on valid certificates and on damaged ones."""

"""One checker for each kind of answer.

A checker imports no algorithm and no solver, and does its own arithmetic. Each `*_problems` function
returns one sentence for each thing wrong with the answer, so an empty list means that it is right.
"""

"""The variables that definitions and lemmas share. Jobs, scenarios and edges count from 0, places from 1."""

from proofs_checks.proofs.notation import variables

# n jobs, m scenarios, a job j, a scenario s, and other whole numbers.
n, m, j, s, a, k, t = variables("n m j s a k t", "Int")
x, y, z = variables("x y z", "Real")

# One scenario's times and weights, by job; and every scenario's, by scenario and job.
p, w = variables("p w", "RealSeq")
times, weights = variables("times weights", "RealSeqSeq")

# Schedules, as in the paper: π(j) is the place of job j. arc(i, j) says that i must precede j.
pi, sigma, tau = variables("pi sigma tau", "IntSeq")
(arc,) = variables("arc", "BoolSeqSeq")

# The ordering variables of the LP.
(delta,) = variables("delta", "RealSeqSeq")

# Any sequences, any table, and any set of indices.
f, g = variables("f g", "RealSeq")
(table,) = variables("table", "RealSeqSeq")
(holds,) = variables("holds", "BoolSeq")

"""How bad a heuristic can be on instances of one size.

`search` finds a bad instance for any heuristic. `proof` bounds the ratio of a plain Python function, which
`sealing` vets and `symbolic` runs on all data at once. `finding` joins the two.
"""

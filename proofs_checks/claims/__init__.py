"""The paper, one folder a section.

In each folder, `definitions.py` has the section's formal notions and `ties.py` compares them with the
code that users run. A claim stands in one file with its theorem and its checks, and is listed in the
folder's `__init__.py`. `language.py` has the words that all sections use, and `registry.py` the whole paper.
"""

"""Any table as plain cells, before anything is made of them.

`opening` tells what kind of table a source holds, and each of `delimited`, `markup`, `records` and `workbook`
turns one kind into `sheet.Sheet`s. `spelling` settles which mark in their numbers is the decimal one.
"""

"""From a results table, as its authors published it, to what each of its rows states.

The cells, the header and the grid come from `verified.formats`, as for an instance, with `headings` as the
vocabulary. `columns` settles the roles that the cells show, `series` groups the columns by method, and
`entries` reads the rows, with `figures` and `statuses` for single cells. `reading` leads a table through it.
"""

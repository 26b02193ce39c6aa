"""From cells to roles to an instance. Every cell is either used, or named as left out.

A table of instances and a table of results have one shape: rows that a key names, and columns of numbers
that may come once for each scenario or method. So both take the first two steps, each with its own
`roles.Vocabulary`.

1. The header. `header` finds it, with `stacked` for two rows, and gives each column a role, as
   `choices` or its heading says.
2. The grid. `grid` holds the cells below, and keeps the account of which were used.

Only an instance takes the rest, and `assemble` leads it through them.

3. The layout. `sheets` sorts a workbook's sheets, `orientation` turns a table whose jobs are columns, and
   `layout` picks the columns, with `matrix` where no heading names a time. `headings` is the vocabulary.
4. What is no data. `remarks` finds rows of words, `summaries` totals and the like, and `companions` the
   spreads and second units. Labels decide, and numbers only confirm them or raise a doubt.
5. The figures. `taking` makes a `table` of a `wide` or a `long` sheet, with `quantities`, `links`,
   `ranges` and `probabilities`.
   `joining` unites the sheets' tables, and `as_options` spells the reading out.
"""

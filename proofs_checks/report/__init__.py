"""An audit for people: the closing table, and the HTML report."""

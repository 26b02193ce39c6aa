"""Tables and pictures of what the library returns, for terminals, notebooks, pandas and papers."""

"""Published benchmark collections, each read as its authors distribute it."""

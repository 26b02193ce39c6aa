"""Instances from CSV, TSV and xlsx: find the header, gather the cells, then read them."""

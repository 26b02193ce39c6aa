"""One module for each campaign: how its cases are cut into shards, checked and shrunk."""

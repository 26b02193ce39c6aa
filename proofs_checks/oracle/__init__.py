"""Tests another implementation: finds an instance that it gets wrong, shrinks it and explains it."""

"""The paper's claims, one module or subpackage for each part of it."""

"""The model, its file formats, the algorithms and their checkers."""

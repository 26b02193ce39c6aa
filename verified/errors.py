"""The errors that schedproof raises on purpose."""


class InputError(ValueError):
    """Bad input or usage (exit code 2). Reads as "source: place: cause"."""

    def __init__(self, cause: str, place: str | None = None, source: str | None = None) -> None:
        super().__init__(cause, place, source)
        self.cause = cause
        self.place = place
        self.source = source

    def __str__(self) -> str:
        return ": ".join(part for part in (self.source, self.place, self.cause) if part)

    def within(self, source: str) -> "InputError":
        """The same error, naming the file that it came from unless it already names one."""
        return type(self)(self.cause, self.place, self.source or source)


class Refusal(InputError):
    """A method cannot honour an instance. The message names one that can."""


class Undecided(RuntimeError):
    """No answer was reached, for want of time or because a solver gave up (exit code 3)."""


class SolverFault(RuntimeError):
    """One of our own methods failed, or gave an answer that its checker rejects (exit code 3)."""

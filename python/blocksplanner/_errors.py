class PlannerError(Exception):
    """The native program failed."""


class InputError(PlannerError, ValueError):
    """A problem or an argument is wrong. A wrong plan or answer is no error: it gets a verdict."""

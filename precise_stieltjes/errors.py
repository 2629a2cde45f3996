"""The exceptions that the library raises on purpose. Each message names a cause and a remedy."""


class InputError(ValueError):
    """The input cannot be used as given."""


class NotStieltjesError(InputError):
    """No Stieltjes function takes these values. `index` is the first sample at which that shows, from 0."""

    def __init__(self, message: str, index: int | None = None) -> None:
        super().__init__(message)
        self.index = index


class PrecisionError(ArithmeticError):
    """The working precision is too low for what was asked."""

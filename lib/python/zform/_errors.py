"""What bad or doubtful input leads to."""

import sys
import warnings


class Error(ValueError):
    """Bad input. The message reads "place: cause". "No" and "undecided" are results instead."""


class InputWarning(UserWarning):
    """The input was accepted, but may not be what was meant."""


def warn(message: str | bytes) -> None:
    """Warns at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    text = message if isinstance(message, str) else message.decode(errors="replace")
    warnings.warn(text, InputWarning, stacklevel=level)

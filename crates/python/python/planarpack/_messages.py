"""Errors and notes."""

import sys
import warnings


class Note(UserWarning):
    """Something was assumed, changed or left out."""


class BadFile(OSError, ValueError):
    """A file is damaged, or does not hold what it was read as."""


def note(message: str) -> None:
    """Warns at the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Note, stacklevel=level)

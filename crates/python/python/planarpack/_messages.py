"""Errors and notes."""

import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class Note(UserWarning):
    """Something was assumed, changed or left out."""


class BadFile(OSError, ValueError):
    """A file is damaged, or does not hold what it was read as."""


_KEYWORDS = (
    "directed|encoding|ends|exact-names|format|graph|header|keep-embedding|keep|multi|names"
    "|network|nodes|position-bits|round|text"
)
# Users' text stands in backticks, and stays as it is.
_FLAG = re.compile(rf"`(?!--)[^`]*`|--({_KEYWORDS})\b(?: (all|yes|no)\b)?")


def _in_python(message: str) -> str:
    """Spells the command line's flags as keyword arguments."""

    def keyword(match: re.Match[str]) -> str:
        flag, value = match.groups()
        if flag is None:
            return match[0]
        if flag in ("directed", "exact-names", "keep-embedding", "multi"):
            return f"{flag.replace('-', '_')}=True" + (f" {value}" if value else "")
        return f"{flag.replace('-', '_')}=" + (f'"{value}"' if value else "")

    return _FLAG.sub(keyword, message)


def note(message: str) -> None:
    """Warns at the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(_in_python(message), Note, stacklevel=level)


@contextmanager
def keyword_errors() -> Iterator[None]:
    """Rewords the errors that name flags."""
    try:
        yield
    except ValueError as error:
        if type(error) in (ValueError, BadFile):
            error.args = (_in_python(str(error)),)
        raise

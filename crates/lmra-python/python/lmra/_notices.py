"""Notices, as warnings that point at the user's own line."""

import inspect
import warnings


class LmraWarning(UserWarning):
    """Something was assumed about the input, or a result needs care."""


def notify(*notices: str | None) -> None:
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for notice in filter(None, notices):
        warnings.warn(notice, LmraWarning, stacklevel=level)

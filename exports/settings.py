"""Libraries keep settings for the whole process. The caller's must not change our files, nor ours the caller's."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

_IN_USE = threading.RLock()  # or one thread would put back what another has just set


@contextmanager
def borrowed(
    read: Callable[[str], Any], write: Callable[[str, Any], object], ours: Mapping[str, Any]
) -> Iterator[None]:
    """Our settings hold inside the block, and the caller's again after it."""
    with _IN_USE, ExitStack() as restoring:
        for name, value in ours.items():
            restoring.callback(write, name, read(name))
            write(name, value)
        yield


@contextmanager
def borrowed_attributes(holder: object, ours: Mapping[str, Any]) -> Iterator[None]:
    with borrowed(partial(getattr, holder), partial(setattr, holder), ours):
        yield

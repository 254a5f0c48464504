"""In a batch the same solid comes again and again: the coupling types of one size share their hubs and sleeves."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from io import BytesIO
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import cadquery as cq

Answer = TypeVar("Answer")
_is_batch = ContextVar("is_batch", default=False)


@contextmanager
def in_a_batch() -> Iterator[None]:
    """A single part would only pay for the fingerprints."""
    before = _is_batch.set(True)
    try:
        yield
    finally:
        _is_batch.reset(before)


def once_for_equal_solids(examine: Callable[["cq.Shape"], Answer]) -> Callable[["cq.Shape"], Answer]:
    """In a batch, a solid that equals an earlier one in every byte gets that one's answer."""
    answers: dict[bytes, Answer] = {}

    def examined(solid: "cq.Shape") -> Answer:
        if not _is_batch.get():
            return examine(solid)
        if (key := _fingerprint(solid)) not in answers:
            answers[key] = examine(solid)
        return answers[key]

    return examined


def _fingerprint(solid: "cq.Shape") -> bytes:
    stream = BytesIO()
    solid.exportBin(stream)
    return hashlib.sha256(stream.getbuffer()).digest()

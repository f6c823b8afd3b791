"""Keeps a fault of sirsite's own to the block or page that met it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from sirsite.problems import ContentError, Location, error


@contextmanager
def faults_at(at: Location) -> Iterator[None]:
    """Turn anything that goes wrong in the body into a ContentError."""
    try:
        yield
    except ContentError:
        raise
    except MemoryError:
        raise error(
            at, "there is not enough memory for this", "use fewer runs or days, or build with --jobs 1"
        ) from None
    except Exception as fault:
        if os.environ.get("SIRSITE_DEBUG"):
            raise
        hint = "the fault is sirsite's, not yours; set SIRSITE_DEBUG=1 to see where it arose"
        raise error(at, f"internal error: {fault!r}", hint) from fault

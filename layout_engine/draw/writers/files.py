"""Writing a file whole or not at all, and finding out early that it cannot be written."""

from __future__ import annotations

import contextlib
import os
import secrets
import shutil
from collections.abc import Sequence
from pathlib import Path

from layout_engine.model.errors import InputError


def check_output(path: Path, formats: Sequence[str]) -> str:
    """The format that the path's extension picks, once the path is known to be writable."""
    extension = path.suffix.removeprefix(".").lower()
    if extension not in formats:
        found = f"the extension {path.suffix!r} is not known" if extension else "has no extension"
        offered = ", ".join(f".{name}" for name in formats)
        raise InputError(f"{path}: {found}. End the name with one of: {offered}.")
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file to write.")
        if not path.parent.is_dir():
            raise InputError(
                f"{path}: there is no folder {str(path.parent)!r}. Create it, or choose another."
            )
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"{path} is read-only. Make it writable, or choose another name.")
        trial = _beside(path.resolve())
        trial.touch(exist_ok=False)
        trial.unlink()
    except OSError as error:
        raise _unwritable(path, error) from error
    return extension


def write_file(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there before."""
    target = path.resolve()  # write through a symbolic link instead of replacing it
    draft = _beside(target)
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _beside(path: Path) -> Path:
    return path.with_name(f".recteuler-{secrets.token_hex(6)}.part")


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path} cannot be written: {error.strerror}. Choose another place or name.")

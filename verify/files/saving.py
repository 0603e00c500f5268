"""Writing a file so that it is either whole or as it was."""

import contextlib
import os
import secrets
import shutil

from verify.base.errors import InputError
from verify.base.text import printable


def save_text(path: str | os.PathLike[str], text: str) -> None:
    data = text.encode()
    try:
        _replace(os.path.realpath(path), data)
    except (OSError, ValueError) as error:
        cause = (getattr(error, "strerror", None) or str(error)).lower()
        raise InputError(f"cannot write {printable(os.fspath(path)[-200:])}: {cause}") from None


def _replace(target: str, data: bytes) -> None:
    if os.path.exists(target) and not os.path.isfile(target):
        raise ValueError("it is not a regular file")
    draft = os.path.join(os.path.dirname(target), f".pickseq-{secrets.token_hex(8)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        with contextlib.suppress(OSError):
            os.remove(draft)

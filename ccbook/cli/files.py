"""Write a file whole or not at all, and never over the input."""

import errno
import os
import secrets
import shutil
import sys
from contextlib import suppress
from pathlib import Path


def check_outputs(paths: list[str], source: str) -> None:
    """Refuse now, before the long work, any path that could not or should not be written."""
    if len({_target(path) for path in paths}) < len(paths):
        raise ValueError(f"{paths[0]} is given for two outputs")
    for path in paths:
        target = _target(path)
        if _is_input(target, source):
            raise ValueError(f"{path} is the input file, and will not be overwritten")
        if target.is_dir() or path.endswith(("/", os.sep)):
            raise IsADirectoryError(errno.EISDIR, "this is a folder; name a file", path)
        if not target.parent.is_dir():
            raise FileNotFoundError(errno.ENOENT, "its folder does not exist", path)
        needed = [target] if target.exists() else []
        if not _is_stream(target):
            needed.append(target.parent)
        if not all(os.access(place, os.W_OK) for place in needed):
            raise PermissionError(errno.EACCES, "no permission to write there", path)


def write_whole(path: str, content: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file as it was."""
    if path == "-":
        sys.stdout.buffer.write(content)
        return
    target = _target(path)
    if _is_stream(target):
        target.write_bytes(content)
        return
    draft = target.with_name(f".ccbook-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from error
    finally:
        draft.unlink(missing_ok=True)


def _target(path: str) -> Path:
    """Where a link leads, so that the file is replaced and the link survives."""
    given = Path(path).expanduser()
    return given if _is_stream(given) else Path(os.path.realpath(given))


def _is_stream(path: Path) -> bool:
    return path.is_char_device() or path.is_fifo()


def _is_input(target: Path, source: str) -> bool:
    with suppress(OSError):  # one of the two does not exist, or is no file
        read = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).expanduser().stat()
        return target.is_file() and os.path.samestat(read, target.stat())
    return False

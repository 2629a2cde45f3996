"""Reading and writing bytes: limits, encodings and atomic replacement."""

import codecs
import errno
import os
import re
import sys
import tomllib
import uuid
from contextlib import nullcontext
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from ..errors import InputError
from ..limits import MAX_FILE_BYTES

PathLike: TypeAlias = str | os.PathLike[str]

_PIECE = 1 << 18
_AS_TYPED = str.maketrans("\u00a0\u2007\u2009\u202f\u3000“”−", '     ""-', "\u200b")
_DESCRIPTOR = re.compile(r"/dev/std(?:(out)|err)|/(?:dev|proc/self)/fd/([0-9]{1,9})")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def display_name(path: PathLike) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{path!r} is no path; give the file's name.")
    name = os.fsencode(path).decode("utf-8", "replace")
    return "standard input" if name == "-" else name


def read_bytes(path: PathLike) -> bytes:
    """A whole file, or standard input for '-'."""
    name = display_name(path)
    if os.fspath(path) == "-" and (sys.stdin is None or sys.stdin.closed):
        raise InputError("Standard input is closed; pipe the data in, or name a file.")
    try:
        with nullcontext(sys.stdin.buffer) if os.fspath(path) == "-" else open(path, "rb") as file:
            # In pieces, since asking for the limit at once would allocate all of it.
            content = b"".join(islice(iter(lambda: file.read(_PIECE), b""), MAX_FILE_BYTES // _PIECE + 1))
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}. Check the path.") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{name} is past the limit of {MAX_FILE_BYTES // 10**6} MB; thin it out.")
    return content


def decode(content: bytes, name: str) -> tuple[str, str]:
    """The text and the encoding that it was found to have."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    head = content[:4000]
    if encoding is None and head.count(0) > len(head) // 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    # Digits and separators are the same in every Windows code page, so the choice can only touch labels.
    for candidate in [encoding] if encoding else ["utf-8", "cp1252", "latin-1"]:
        try:
            text = content.decode(candidate).rstrip("\0\x1a")
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\ufeff", ""), candidate
    raise InputError(f"{name} is not text, or is damaged; save it as CSV or .xlsx.")


def read_toml(path: PathLike) -> dict[str, Any]:
    """With floats as Decimal, so that they are exact."""
    name = display_name(path)
    try:
        text = re.sub("\r\n?", "\n", decode(read_bytes(path), name)[0])
        try:
            return tomllib.loads(text, parse_float=Decimal)
        except tomllib.TOMLDecodeError:  # text that was pasted from a page has other blanks, quotes and minus signs
            return tomllib.loads(text.translate(_AS_TYPED), parse_float=Decimal)
    except InputError:
        raise
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {error}. Write lines such as key = 1.5.") from None


def descriptor_of(path: PathLike) -> int | None:
    """If the path stands for a file that is open already, as /dev/stdout does."""
    name = os.path.abspath(path)
    for _ in range(8):
        if found := _DESCRIPTOR.fullmatch(name):
            return int(found[2]) if found[2] else 1 if found[1] else 2
        if os.path.islink(name):
            name = os.path.abspath(os.path.join(os.path.dirname(name), os.readlink(name)))
    return None


def _is_a_stream(path: PathLike) -> bool:
    return descriptor_of(path) is not None or Path(path).is_char_device() or Path(path).is_fifo()


def _beside(path: PathLike) -> tuple[Path, Path]:
    """The file that a path leads to, and a new name in its folder."""
    target = Path(os.path.realpath(path))
    return target, target.parent / f".{uuid.uuid4().hex}.tmp"


def cannot_write(path: PathLike, error: OSError) -> InputError:
    remedy = "Free some space, or choose" if error.errno in (errno.ENOSPC, errno.EFBIG) else "Choose"
    return InputError(f"Cannot write {display_name(path)}: {error.strerror}. {remedy} another path.")


def require_writable(path: PathLike) -> None:
    """By trying, since permissions do not tell of a read-only disk."""
    try:
        if not _is_a_stream(path):
            temporary = _beside(path)[1]
            temporary.touch(exist_ok=False)
            temporary.unlink()
    except OSError as error:
        raise cannot_write(path, error) from None


def write_atomically(path: PathLike, content: str | bytes) -> None:
    """The file holds either its old content or all of the new. A stream is written to where it stands."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if _is_a_stream(path):
            descriptor = descriptor_of(path)
            with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
                stream.write(data)
            return
        target, temporary = _beside(path)
        try:
            with open(temporary, "xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                temporary.chmod(target.stat().st_mode)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None

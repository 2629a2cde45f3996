"""Reading and writing bytes: limits, encodings and atomic replacement."""

import codecs
import os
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
        return tomllib.loads(
            decode(read_bytes(path), name)[0].replace("\r\n", "\n").replace("\r", "\n"), parse_float=Decimal
        )
    except InputError:
        raise
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {error}. Write lines such as key = 1.5.") from None


def write_atomically(path: PathLike, content: str | bytes) -> None:
    """The file holds either its old content or all of the new."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).is_char_device() or Path(path).is_fifo():
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        temporary = target.parent / f".{uuid.uuid4().hex}.tmp"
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
        raise InputError(f"Cannot write {display_name(path)}: {error.strerror}. Choose another path.") from None

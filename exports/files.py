"""Writes a set of files whole or not at all, even while other processes write into the same folder."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from catalogs.errors import InputError
from catalogs.shortages import NO_ROOM, shortage

PARTIAL_SUFFIX = ".partial"
FOLDER_LOCK = ".drivecad.lock"
SECONDS_FOR_A_LOCK = 120
NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)


class CannotReplace(InputError):
    """One file is in use or protected. Other sets of files may still be written."""


def write_files(folder: Path, contents: Mapping[str, bytes], outdated: Iterable[Path] = ()) -> list[Path]:
    """Write `contents` and remove the `outdated` files. After a failure, all is as it was."""
    new = {folder / name: _hidden(folder / name, "new") for name in contents}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with locked(folder / FOLDER_LOCK):
            changes: dict[Path, Path | None] = {**dict.fromkeys(outdated), **new}
            try:
                for path, partial in new.items():
                    partial.write_bytes(contents[path.name])
                _change_all(changes)
            finally:
                _discard(_hidden(path, age) for path in changes for age in ("new", "old"))
    except OSError as error:
        raise cannot_write(folder, error) from None
    return list(new)


def write_file(path: Path, content: bytes) -> Path:
    return write_files(path.parent, {path.name: content})[0]


def _change_all(changes: Mapping[Path, Path | None]) -> None:
    """Put each partial file in its place, or clear the place. Copies of the old files are the way back."""
    copies, changed = {}, []
    try:
        for path in list(changes)[:-1]:  # nothing can fail after the last
            if os.path.lexists(path):
                copies[path] = Path(shutil.copy2(path, _hidden(path, "old"), follow_symlinks=False))
        for path, partial in changes.items():
            _put(partial, path)
            changed.append(path)
    except BaseException as error:  # Ctrl-C too
        stuck = []
        for each in changed:
            try:
                _put(copies.get(each), each)
            except OSError:
                stuck.append(each.name)
        if not isinstance(error, OSError) or (error.errno in NO_ROOM and not stuck):
            raise
        cause = "a folder of that name is in the way" if path.is_dir() else error.strerror or error
        advice = "" if path.is_dir() else " If another program has it open, close it there."
        state = f"These could not be put back: {', '.join(stuck)}." if stuck else "Nothing was changed."
        raise CannotReplace(f"Cannot replace {path}: {cause}.{advice} {state}") from None


def _put(source: Path | None, path: Path) -> None:
    if source:
        source.replace(path)
    else:
        path.unlink(missing_ok=True)


def _hidden(path: Path, age: str) -> Path:
    return path.with_name(f".{path.name}.{age}{os.getpid()}{PARTIAL_SUFFIX}")


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            if os.name == "nt":
                path.chmod(0o600)  # or the copy of a read-only file would stay
            path.unlink()


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Wait for other processes and threads. The system frees the lock of one that is killed."""
    from filelock import FileLock, Timeout

    with ExitStack() as held:
        try:
            held.enter_context(FileLock(path, timeout=SECONDS_FOR_A_LOCK))
        except Timeout:
            raise InputError(f"Another drivecad has held {path} for {SECONDS_FOR_A_LOCK} s. Let it finish.") from None
        except OSError as error:
            if error.errno not in NO_LOCKS:  # some network drives have none, and must still be written to
                raise cannot_write(path.parent, error) from None
        if os.name != "nt":  # where filelock removes the file itself
            # Before the release: whoever waits on the removed file sees that it has no name, and opens a new one.
            held.callback(_discard, [path])
        yield


def remove_partial_files(folder: Path) -> None:
    """Clear away what a process left that was killed in the middle of a write. A living one holds the lock."""
    pattern = f".*[0-9]{PARTIAL_SUFFIX}"
    with suppress(OSError, InputError):
        if any(folder.glob(pattern)) or (folder / FOLDER_LOCK).exists():
            with locked(folder / FOLDER_LOCK):
                _discard(list(folder.glob(pattern)))


def cannot_write(folder: Path, error: OSError) -> InputError:
    reason = "a file of that name is in the way" if isinstance(error, FileExistsError) else error.strerror
    return InputError(f"Cannot write into {folder}: {reason}. {shortage(error) or ''}".rstrip())

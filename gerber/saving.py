"""Writing files so that nothing is lost or half written."""

import contextlib
import os
from collections.abc import Mapping
from pathlib import Path

from gerber.errors import GerberError


def save(files: Mapping[Path, str | bytes]) -> None:
    """Write every file beside its place first, and replace the old ones only when all are complete."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced; a folder fails
                path.write_bytes(data)
                continue
            target = path.resolve()
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(0, "the file is read-only")
            draft = drafts[target] = target.with_name(f".gerber-{os.urandom(6).hex()}.tmp")
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
        for path, draft in drafts.items():
            draft.replace(path)
    except (OSError, ValueError) as error:
        missing = isinstance(error, FileNotFoundError) and not path.parent.exists()
        cause = f"the folder {path.parent} does not exist" if missing else getattr(error, "strerror", error)
        raise GerberError(f"{path}: cannot be written: {cause}. Choose another place") from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()

"""The bundled example files."""

from pathlib import Path

from gerber.messages import translated
from gerber.reading.files.loading import load


def examples() -> dict[str, Path]:
    """A wheel carries them inside the package; a clone has them beside it."""
    package = Path(__file__).parent.parent
    folder = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def title_of(example: Path) -> str | None:
    """In the language that is spoken."""
    title = load(example).mapping.get("title")
    return translated(title) if title else None

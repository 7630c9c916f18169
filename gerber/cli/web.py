"""`gerber web`."""

import base64
import contextlib
import json
import threading
from pathlib import Path

import click

from gerber.cli import options as shared
from gerber.cli.terminal import show, tell
from gerber.errors import GerberError
from gerber.messages import sentence, spoken


@click.command(epilog=shared.example("web", "web beam.toml", "web --export site"))
@click.argument("file", type=shared.PATH, required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="The port on this computer; 0 takes any free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--export", type=shared.PATH, metavar="FOLDER", help="Write the page as a static site instead.")
@shared.language_option
def web(file: Path | None, port: int | None, no_browser: bool, export: Path | None) -> None:
    """Open the tutor in a browser, or write it as a site."""
    if export is None:
        settings = [_beam_in_a_link(file)] if file else []
        settings += [f"language={spoken.get().code}"] if spoken.get().is_chosen else []
        _serve("#" + "&".join(settings) if settings else "", port, no_browser)
        return
    from gerber.web.hosting.export import export_site

    if file or port is not None:
        raise GerberError(
            sentence("--export writes the page alone. To hand out a beam, open it there and share its link")
        )
    export_site(export, tell)
    tell(sentence("wrote {folder}: put it on any file host", folder=export))


def _beam_in_a_link(file: Path) -> str:
    mapping = shared.read_beam(file, (), None, None).to_dict()
    return "beam=" + base64.urlsafe_b64encode(json.dumps(mapping, separators=(",", ":")).encode()).decode().rstrip("=")


def _serve(link: str, port: int | None, no_browser: bool) -> None:
    import webbrowser

    from gerber.web.hosting.server import listening

    with listening(port) as server:
        show(f"{server.address}{link}\n")
        tell(sentence("The page is served at that address, on this computer only. Ctrl-C stops it."))
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[server.address + link], daemon=True).start()
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever()

"""The entry point of the `gerber` command."""

import sys

INTERRUPTED = 130


def main() -> None:
    # All other imports stand in here, so that Ctrl-C during them ends the command as quietly as later on.
    try:
        import gc

        from gerber.collector import collector_paused

        with collector_paused():
            from gerber import cli
            from gerber.cli import options  # noqa: F401 (every command needs it, and it makes most of the imports)

            gc.freeze()  # what the imports made lasts as long as the process
        cli.main()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


if __name__ == "__main__":
    main()

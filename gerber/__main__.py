"""The entry point of the `gerber` command."""

import gc

from gerber.collector import collector_paused


def main() -> None:
    with collector_paused():
        from gerber import cli

        gc.freeze()  # what the imports made lasts as long as the process
    cli.main()


if __name__ == "__main__":
    main()

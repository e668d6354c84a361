"""Build the site, as `jupyter-book build .` does, but strictly, and stop quietly on Ctrl-C."""

import signal

if __name__ == "__main__":
    # Before the slow import. Python's own handler would print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    from jupyter_book.cli.main import build

    build([".", "--warningiserror", "--nitpick", "--keep-going", "--quiet"])

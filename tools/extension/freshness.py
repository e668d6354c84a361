"""Tell Sphinx what to read and write again. By itself it watches only each page's own file."""

from collections.abc import Iterable

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..jupyter.execution import executed, fingerprint
from ..jupyter.layout import formulas
from ..source.chapters import book

SHARED = (
    "powersums/**/*.py",
    "tools/**/*.py",
    "book/proofs/*.v",
    "web/widgets/*.html",
    "web/package-lock.json",
)
SUMMARIES = ("book/claims", "book/downloads")  # these draw on all the other pages


def to_read(app: Sphinx, env: BuildEnvironment, *changes: object) -> Iterable[str]:
    # Some directives give the site and the PDF different nodes.
    now = (fingerprint(*SHARED), formulas(book(), executed(book())), app.builder.format)
    before = vars(env).get("read_with")
    vars(env)["read_with"] = now
    return SUMMARIES if before == now else env.found_docs


def forget_a_failed_build(app: Sphinx, error: Exception | None) -> None:
    """Or the next build would skip the page at fault, and pass."""
    if error or vars(app)["_warncount"]:
        (app.doctreedir / "environment.pickle").unlink(missing_ok=True)


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", to_read)
    # Every page names the scripts by their content, and may quote another.
    app.connect("env-updated", lambda app, env: env.found_docs)
    app.connect("build-finished", forget_a_failed_build)

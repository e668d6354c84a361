"""The book's own pages. Their habits are tested; a page that a teacher adds need only be true."""

from tools.source.chapters import book

NAMES = """
index summary recurrence integration bloom-owens equivalence bernoulli determinants
star falling euler history large-k
tables recipes claims proofs api algorithms downloads bibliography
"""
OWN_PAGES = {name: book().pages[name] for name in NAMES.split()}
OWN_CHAPTERS = {name: page for name, page in OWN_PAGES.items() if page.cells}

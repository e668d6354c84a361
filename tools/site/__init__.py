"""Every step that builds the site's runtime: formulas, Python, the runner and the licences."""

"""A Sphinx extension with the book's few changes to the stock pages."""

import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config


def drop_figure_numbers(_app: Sphinx, config: Config) -> None:
    """Only the paper's numbers appear, so that "Figure 2" can mean only one thing."""
    config.numfig = False


def name_solution_cells(_app: Sphinx, doctree: nodes.document) -> None:
    for cell in doctree.findall(nodes.container):
        if cell.get("hide_mode") == "all":
            cell["prompt_show"] = "Show the solution's code and output"


def offer_notebook(app: Sphinx, page: str, _template: str, context: dict[str, Any], _: Any) -> None:
    """Put the chapter's twin in the page's download menu."""
    twin = Path(app.srcdir, "notebooks", f"{page}.ipynb")
    if twin.exists():
        sources = Path(app.outdir, "_sources")
        sources.mkdir(exist_ok=True)
        shutil.copyfile(twin, sources / twin.name)
        context["ipynb_source"] = twin.name


def drop_thebe(_app: Sphinx, _page: str, _template: str, context: dict[str, Any], _: Any) -> None:
    """The book does not use Thebe, whose settings are written twice and raise a script error."""
    scripts = context["script_files"]
    scripts[:] = [script for script in scripts if "thebe" not in repr(vars(script)).lower()]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", drop_figure_numbers, priority=900)
    app.connect("doctree-read", name_solution_cells)
    app.connect("html-page-context", offer_notebook)
    app.connect("html-page-context", drop_thebe, priority=900)
    return {"parallel_read_safe": True}

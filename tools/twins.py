"""Rewrite the chapters' notebook twins, running every cell.

Usage: python tools/twins.py [CHAPTER.md ...]
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

BOOK = Path(__file__).resolve().parents[1] / "book"


def chapters() -> list[Path]:
    """The pages that have code to run."""
    pages = sorted(BOOK.glob("*.md"))
    return [page for page in pages if page.read_text("utf-8").startswith("---\njupytext:")]


def twin_of(chapter: Path) -> Path:
    return BOOK / "notebooks" / f"{chapter.stem}.ipynb"


def refresh(chapter: Path) -> Path:
    notebook = jupytext.read(chapter)
    resources = {"metadata": {"path": twin_of(chapter).parent}}
    NotebookClient(
        notebook, resources=resources, record_timing=False, coalesce_streams=True
    ).execute()
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # a random id would change the file on every refresh
        if "hide-cell" in cell.metadata.get("tags", []):
            cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
    nbformat.write(notebook, twin_of(chapter))
    return twin_of(chapter)


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        for twin in pool.map(refresh, [Path(name) for name in sys.argv[1:]] or chapters()):
            print(f"wrote {twin.name}")

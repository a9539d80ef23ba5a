"""The package's imports point one way, and importing it is light."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import ccbook

PACKAGE = Path(ccbook.__file__).parent
LAYERS = [
    {"core"},
    {"inputs", "datasets"},
    {"bounds"},
    {"algorithms"},
    {"checks"},
    {"experiments", "plots"},
    {"cli", "notebook", "__main__"},
]
HEIGHT = {name: height for height, names in enumerate(LAYERS) for name in names}


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_no_module_imports_from_a_higher_layer():
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        height = HEIGHT[path.relative_to(PACKAGE).parts[0].removesuffix(".py")]
        for name in imported_names(path):
            package, layer, *_ = f"{name}.".split(".")
            if package == "ccbook":
                # The package's own namespace holds names from every layer up to the checks.
                assert HEIGHT.get(layer, HEIGHT["checks"]) <= height, f"{path} imports {name}"


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import ccbook", {"numpy", "numba"}),
        ("from ccbook import *", {"gurobipy", "dask", "IPython", "sphinx", "matplotlib"}),
    ],
)
def test_import_is_light(code, unwanted):
    command = [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]
    assert not unwanted & set(subprocess.check_output(command, text=True).split())

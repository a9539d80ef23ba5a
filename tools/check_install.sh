#!/usr/bin/env bash
# Install ccbook as a user would, from the wheel and then from a git URL, and run its commands.
# Usage: tools/check_install.sh PYTHON
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$1" -m venv "$scratch/env"
"$checkout/.venv/bin/python" -m build --wheel --no-isolation --outdir "$scratch" "$checkout"
cd "$scratch"
unset CCBOOK_DATA PYTHONPATH
export CCBOOK_OFFLINE=1
printf 'a,b,+\nb,c,+\na,c,-\nc,d,-\n' > pairs.csv

for source in "$scratch"/ccbook-*.whl "git+file://$checkout"; do
  echo "== $(env/bin/python --version), from $source"
  env/bin/pip install -q "$source"
  env/bin/ccbook --help > /dev/null
  env/bin/python -m ccbook --version
  env/bin/ccbook cluster pairs.csv --json > answer.json
  env/bin/ccbook reproduce table5 --out results
  env/bin/python - <<'PYTHON'
import json
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

answer = json.loads(Path("answer.json").read_text())
assert (answer["vertices"], answer["cost"], answer["lower_bound"]) == (4, 1, 1), answer
assert len(Path("results/table5.csv").read_text().splitlines()) == 1 + 6 * 5
assert all((files("ccbook") / name).is_file() for name in ("py.typed", "__init__.pyi"))
assert not any(map(find_spec, ["sphinx", "IPython", "gurobipy", "dask"]))
PYTHON
  env/bin/pip uninstall -q -y ccbook
  rm -r results
done

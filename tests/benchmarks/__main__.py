"""Runs the benchmarks: python -m tests.benchmarks [NAME [ARGUMENT ...]]

A benchmark is a module here with a `main`. It prints ratios measured in one run.
"""

import importlib
import pkgutil
import sys
from pathlib import Path

found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
for name in sys.argv[1:2] or [name for name in found if name != "__main__"]:
    benchmark = importlib.import_module(f"tests.benchmarks.{name}")
    if hasattr(benchmark, "main"):
        print(f"\n## {name}: {benchmark.__doc__.splitlines()[0]}\n", flush=True)
        benchmark.main(*sys.argv[2:])

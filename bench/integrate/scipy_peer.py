"""Times solve_ivp, and prints its states for bench/integrate.ts to judge. The argument is "classic" or "heat"."""

import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

sys.dont_write_bytecode = True
from problems import PROBLEMS


def best_of(runs, solve):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        solution = solve()
        times.append(1000 * (time.perf_counter() - start))
    return {"time": min(times), "states": solution.y.T.tolist()}


def classic():
    references = json.loads((Path(__file__).resolve().parents[2] / "test/fixtures/integrate.json").read_text())
    results = []
    for name, (f, y0, end, method) in PROBLEMS.items():
        for rtol in (1e-6, 1e-9):
            # Robertson's second component is never above 4e-5.
            atol = rtol * (1e-6 if name == "Robertson" else 1e-3)
            options = {"method": method, "rtol": rtol, "atol": atol, "t_eval": references[name]["times"]}
            run = best_of(3 if method == "RK45" else 2, lambda: solve_ivp(f, [0, end], y0, **options))
            results.append({"name": name, "method": method, "tolerance": rtol, **run})
    return results


def heat(n=10_000):
    a = sparse.diags([1, -2, 1], [-1, 0, 1], (n, n), format="csc") * (n + 1) ** 2
    x = np.arange(1, n + 1) / (n + 1)
    y0 = np.sin(np.pi * x) + np.sin(20 * np.pi * x)
    options = {"method": "Radau", "jac": a, "rtol": 1e-8, "atol": 1e-11, "t_eval": [1e-4, 0.1]}
    return [{"name": "heat", "method": "Radau", "tolerance": 1e-8, **best_of(1, lambda: solve_ivp(lambda t, y: a @ y, [0, 0.1], y0, **options))}]


print(json.dumps(heat() if sys.argv[1] == "heat" else classic()))

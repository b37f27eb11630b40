"""Checks and then times one NumPy operation, and prints a Measurement."""
import json
import resource
import sys
import time

import numpy as np
from numpy import linalg

operation, n = sys.argv[1], int(sys.argv[2])
a = np.random.default_rng(0).standard_normal((n, n))
if operation in ("cholesky", "eigh"):
    a = np.tril(a) + np.tril(a, -1).T + (3 * n**0.5 + 3) * np.eye(n)
b = a[0].copy()
run, residual = {
    "matmul": (lambda: a @ a, lambda c: c @ b - a @ (a @ b)),
    "solve": (lambda: linalg.solve(a, b), lambda x: a @ x - b),
    "cholesky": (lambda: linalg.cholesky(a), lambda low: low @ low.T - a),
    "qr": (lambda: linalg.qr(a), lambda f: f[0] @ f[1] - a),
    "eigh": (lambda: linalg.eigh(a), lambda f: a @ f[1] - f[1] * f[0]),
    "svd": (lambda: linalg.svd(a), lambda f: (f[0] * f[1]) @ f[2] - a),
    "eig": (lambda: linalg.eig(a), lambda f: a @ f[1] - f[1] * f[0]),
}[operation]

start = time.perf_counter()
result = run()
first = time.perf_counter() - start
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
if not np.abs(residual(result)).max() < 1e-8:
    print(json.dumps({"failure": "wrong"}))
    sys.exit()
del result

# The same rule as bestTime in bench/support/timing.ts.
best, batch, runs, start = first, 1, 0, time.perf_counter()
while first < 1.5 and (runs < (1 if first > 0.4 else 16) or time.perf_counter() - start < (0.3 if n < 500 else 1.5)):
    before = time.perf_counter()
    for _ in range(batch):
        run()
    elapsed = time.perf_counter() - before
    if elapsed < 0.002:
        batch *= 2
    else:
        best = min(best, elapsed / batch)
    runs += 1
print(json.dumps({"ms": best * 1000, "megabytes": megabytes}))

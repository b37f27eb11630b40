"""SciPy's side of bench/sparse.ts. Usage: peer.py task matrix-file [mass-file]."""

import json
import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import eigsh, spsolve


def load(path):
    with open(path, "rb") as file:
        (n,) = np.fromfile(file, np.int32, 1)
        starts = np.fromfile(file, np.int32, n + 1)
        columns = np.fromfile(file, np.int32, starts[-1])
        values = np.fromfile(file, np.float64, starts[-1])
    return csr_matrix((values, columns, starts), shape=(n, n)).tocsc()


task, *paths = sys.argv[1:]
a, *mass = map(load, paths)
start = time.perf_counter()
if task == "modes":
    result, _ = eigsh(a, k=6, M=mass[0], sigma=0)
else:
    result = spsolve(a, np.ones(a.shape[0]))
print(json.dumps({"seconds": time.perf_counter() - start, "checksum": result.sum()}))

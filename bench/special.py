"""Prints the nanoseconds per value of SciPy's vectorised calls. Its argument is JSON: [[name, low, high], …]."""

import json
import sys
import timeit

import numpy as np
from scipy import special

COUNT = 100_000


def time_per_value(name, low, high):
    x = np.random.default_rng(0).uniform(low, high, COUNT)
    out, f = np.empty(COUNT), getattr(special, name)
    return min(timeit.repeat(lambda: f(x, out=out), number=1, repeat=30)) * 1e9 / COUNT


print(json.dumps([time_per_value(*case) for case in json.loads(sys.argv[1])]))

"""Times NumPy's rfft for bench/fft.ts at the lengths given as arguments, and prints JSON."""

import json
import sys
import time

import numpy as np


def best_time(task, budget=0.2):
    best = float("inf")
    batch = 1
    start = time.perf_counter()
    while best == float("inf") or time.perf_counter() - start < budget:
        before = time.perf_counter()
        for _ in range(batch):
            task()
        elapsed = time.perf_counter() - before
        if elapsed < 0.002:
            batch *= 2
        else:
            best = min(best, elapsed / batch)
    return 1000 * best


def measure(n):
    x = (np.arange(n) ** 2 % 1009) / 1009 - 0.5
    term = np.fft.rfft(x)[n // 3]
    return {"time": best_time(lambda: np.fft.rfft(x)), "term": [term.real, term.imag]}


print(json.dumps([measure(int(n)) for n in sys.argv[1:]]))

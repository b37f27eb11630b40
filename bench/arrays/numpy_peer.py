"""NumPy's measurements for bench/arrays.ts, on the operands of problems.ts."""

import json
import math
import time
import timeit

import numpy as np

BUDGET = 0.3


def filled(step, *shape):
    return (np.arange(math.prod(shape)) * step % 10007 / 10007).reshape(shape)


def measure(task):
    values = np.ravel(task())
    answer = float(np.sum(np.abs(values) * (1 + np.arange(values.size) % 7)))
    batch = math.ceil(0.002 / min(timeit.repeat(task, number=1, repeat=3)))
    times = []
    start = time.perf_counter()
    while len(times) < 3 or time.perf_counter() - start < BUDGET:
        times.append(timeit.timeit(task, number=batch) / batch)
    return {"time": 1000 * min(times), "answer": answer}


a = filled(101, 2000, 1000)
b = filled(103, 2000, 1000)
v = filled(107, 1000)
small = filled(109, 100, 100)
other_small = filled(113, 100, 100)
x = filled(127, 200_000, 50)
w = filled(131, 50, 8)
tasks = {
    "a + b": lambda: a + b,
    "a − row": lambda: a - v,
    "a·2.5": lambda: a * 2.5,
    "exp": lambda: np.exp(a),
    "sum": a.sum,
    "mean(0)": lambda: a.mean(0),
    "sum(1)": lambda: a.sum(1),
    "max": a.max,
    "transpose": lambda: a.T.copy(),
    "norm": lambda: np.linalg.norm(a),
    "a·v": lambda: a @ v,
    "a + b, 100×100": lambda: small + other_small,
    "XᵀX": lambda: x.T @ x,
    "X·W": lambda: x @ w,
}
print(json.dumps({name: measure(task) for name, task in tasks.items()}))

"""Times SciPy's curve_fit on the case that bench/optimize.ts passes as JSON."""

import json
import sys
import timeit

import numpy as np
from scipy.optimize import curve_fit

MODELS = {
    "decay": lambda x, a, b, c: a * np.exp(-b * x) + c,
    "peak": lambda x, a, b, c, d: a * np.exp(-(((x - b) / c) ** 2)) + d,
    "saturation": lambda x, a, b: a * x / (b + x),
}

case = json.loads(sys.argv[1])
model = MODELS[case["name"]]
index = np.arange(case["count"], dtype=float)
x = 5 * index / len(index)
y = model(x, *case["truth"]) + 0.1 * np.sin(index * index)


def fit():
    return curve_fit(model, x, y, case["start"])[0]


print(json.dumps({"time": 1000 * min(timeit.repeat(fit, number=1, repeat=200)), "params": fit().tolist()}))

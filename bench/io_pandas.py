"""pandas' time for bench/io.ts, in milliseconds. The file is not named io.py, which would hide Python's own module."""

import json
import sys
import timeit

import pandas as pd

frame = pd.read_csv(sys.argv[1])
print(json.dumps({
    "version": pd.__version__,
    "time": 1000 * min(timeit.repeat(lambda: pd.read_csv(sys.argv[1]), number=1, repeat=5)),
    "answer": frame.select_dtypes("number").shape[1] + frame["x1"].abs().sum(),
}))

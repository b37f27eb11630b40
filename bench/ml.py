"""scikit-learn's times for bench/ml.ts, in milliseconds, on the samples that it wrote."""

import json
import sys
import time

import numpy as np
import sklearn
from sklearn.linear_model import LinearRegression, LogisticRegression

path, (rows, cols) = sys.argv[1], map(int, sys.argv[2:])
x, y, labels = np.split(np.fromfile(path), [rows * cols, rows * (cols + 1)])
x = x.reshape(rows, cols)


def best(task):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        model = task()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), model


linear_time, linear = best(lambda: LinearRegression().fit(x, y))
logistic_time, logistic = best(lambda: LogisticRegression(C=1, solver="newton-cholesky").fit(x, labels))
print(json.dumps({
    "version": sklearn.__version__,
    "LinReg": {"time": linear_time, "answer": linear.coef_[0]},
    "LogReg": {"time": logistic_time, "answer": logistic.coef_[0, 0]},
}))

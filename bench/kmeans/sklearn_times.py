"""scikit-learn's times for bench/kmeans.ts, in milliseconds, on the samples that it wrote."""

import json
import sys
import time

import numpy as np
import sklearn
from sklearn.cluster import KMeans

path = sys.argv[1]
cols, classes, rounds = map(int, sys.argv[2:])
x = np.fromfile(path).reshape(-1, cols)

times = []
for _ in range(5):
    start = time.perf_counter()
    model = KMeans(classes, init=x[:classes], n_init=1, max_iter=rounds, tol=0).fit(x)
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps({"version": sklearn.__version__, "time": min(times), "inertia": model.inertia_}))

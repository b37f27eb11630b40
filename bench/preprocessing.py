"""scikit-learn's times for bench/preprocessing.ts, in milliseconds, on the samples that it wrote."""

import json
import sys
import timeit

import numpy as np
import sklearn
from sklearn.preprocessing import MinMaxScaler, RobustScaler, StandardScaler

x = np.load(sys.argv[1])
results = {"version": sklearn.__version__}
for scaler in [StandardScaler, MinMaxScaler, RobustScaler]:
    results[scaler.__name__] = {
        "answer": scaler().fit_transform(x)[0, 0],
        "time": 1000 * min(timeit.repeat(lambda: scaler().fit_transform(x), number=1, repeat=3)),
    }
print(json.dumps(results))

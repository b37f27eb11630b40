"""The times of scikit-learn's pipeline for bench/ml_table.ts, in milliseconds, on the file that it wrote."""

import json
import sys
import time

import pandas as pd
import sklearn
from sklearn.compose import make_column_transformer
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

table = pd.read_csv(sys.argv[1])
numbers, texts = ([name for name in table if name.startswith(letter)] for letter in "xc")
x = table[numbers + texts]


def best(task, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = task()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), result


def measure(target):
    is_regression = target == "amount"
    columns = make_column_transformer(
        (make_pipeline(SimpleImputer(), StandardScaler()), numbers),
        (OneHotEncoder(drop="first", handle_unknown="ignore"), texts),
    )
    pipeline = make_pipeline(columns, LinearRegression() if is_regression else LogisticRegression(penalty=None))
    fit_time, _ = best(lambda: pipeline.fit(x, table[target]), 2)
    record = x.iloc[:1]
    predict_time, predicted = best(lambda: pipeline.predict(record), 20)
    answer = predicted[0] if is_regression else pipeline.predict_proba(record).max()
    return {"fit": fit_time, "predict": predict_time, "answer": answer}


print(json.dumps({"version": sklearn.__version__, "tasks": {target: measure(target) for target in sys.argv[2:]}}))

"""Writes what scikit-learn makes of the wine and penguin tables, for the tests of /ml.

Usage: python3 tools/ml_fixtures.py [the folder of reference data]
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import sklearn
from sklearn import metrics
from sklearn.cluster import KMeans
from sklearn.linear_model import LinearRegression, LogisticRegression, Ridge
from sklearn.model_selection import KFold
from sklearn.multiclass import OneVsRestClassifier

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT.parent / "shared" / "data"
LAMBDA = 2.5


def parameters(model):
    return {"theta": np.ravel(model.coef_).tolist(), "bias": float(np.ravel(model.intercept_)[0])}


def logistic(**options):
    return LogisticRegression(C=1 / LAMBDA, solver="newton-cholesky", tol=1e-12, **options)


def results(x, target, binary, classes):
    linear = LinearRegression().fit(x, target)
    predicted = linear.predict(x)
    two = logistic().fit(x, binary)
    many = OneVsRestClassifier(logistic()).fit(x, classes)
    clusters = KMeans(4, init=x[::20][:4], n_init=1, tol=0).fit(x)
    return {
        "mean": pd.DataFrame(x).mean().tolist(),
        "deviation": pd.DataFrame(x).std().tolist(),
        "linear": {**parameters(linear), "rank": int(linear.rank_)},
        "r2": metrics.r2_score(target, predicted),
        "rmse": metrics.mean_squared_error(target, predicted) ** 0.5,
        "mae": metrics.mean_absolute_error(target, predicted),
        "ridge": parameters(Ridge(LAMBDA, solver="svd").fit(x, target)),
        "ridgeThroughOrigin": parameters(Ridge(LAMBDA, solver="svd", fit_intercept=False).fit(x, target)),
        "logistic": parameters(two),
        "logisticThroughOrigin": parameters(logistic(fit_intercept=False).fit(x, binary)),
        "accuracy": two.score(x, binary),
        "logLoss": metrics.log_loss(binary, two.predict_proba(x)),
        "oneVersusRest": [parameters(model) for model in many.estimators_],
        "confusion": metrics.confusion_matrix(classes, many.predict(x)).tolist(),
        "multiLogLoss": metrics.log_loss(classes, many.predict_proba(x)),
        "centroids": clusters.cluster_centers_.tolist(),
        "nMembers": np.bincount(clusters.labels_).tolist(),
        "inertia": clusters.inertia_,
        "bestInertia": KMeans(4, n_init=10, tol=0, random_state=0).fit(x).inertia_,
        "foldStarts": [int(test[0]) for _, test in KFold(7).split(x)],
    }


wine = pd.read_csv(DATA / "tables/winequality-red.csv", sep=";")
penguins = pd.read_csv(DATA / "tables/penguins.csv").dropna()
measurements = penguins[["bill_length_mm", "bill_depth_mm", "flipper_length_mm"]].to_numpy()
quality = wine.pop("quality").to_numpy()
(ROOT / "test/fixtures/ml/sklearn.json").write_text(json.dumps({
    "version": sklearn.__version__,
    "lambda": LAMBDA,
    "wine": results(wine.to_numpy(), quality, quality > 5, quality - 3),
    "penguins": results(measurements, penguins.body_mass_g, penguins.sex == "male", pd.factorize(penguins.species)[0]),
}) + "\n")

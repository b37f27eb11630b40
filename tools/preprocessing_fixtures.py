"""Writes what scikit-learn, pandas and NumPy make of the wine and penguin tables, for the tests of /preprocessing.

Usage: python3 tools/preprocessing_fixtures.py [the folder of reference data]
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn import preprocessing

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT.parent / "shared" / "data"
ROWS = [0, 3, 100, 343]


def listed(array):
    return np.where(np.isnan(array), None, array).tolist()


def digest(integers):
    return hashlib.sha256(",".join(str(int(value)) for value in np.ravel(integers)).encode()).hexdigest()[:16]


def scaled(scaler, x, **attributes):
    z = scaler.fit_transform(x)
    learnt = {ours: getattr(scaler, theirs).tolist() for ours, theirs in attributes.items()}
    return {"learnt": learnt, "rows": listed(z[ROWS]), "squares": np.nansum(z**2, axis=0).tolist()}


def numeric(frame):
    numbers = frame.select_dtypes("number")
    x = numbers.to_numpy(float)
    return {
        "StandardScaler": scaled(preprocessing.StandardScaler(), x, mean="mean_", std="scale_"),
        "MinMaxScaler": scaled(preprocessing.MinMaxScaler((-1, 2)), x, min="data_min_", max="data_max_",
                               dataRange="data_range_"),
        "RobustScaler": scaled(preprocessing.RobustScaler(), x, median="center_", iqr="scale_"),
        "uniform": {name: digest(pd.cut(numbers[name], 7).cat.codes) for name in numbers},
        # pandas refuses edges that coincide, as they do for years and grades.
        "quantile": {name: digest(pd.qcut(numbers[name], 4).cat.codes) for name in numbers if numbers[name].nunique() > 9},
    }


def categorical(frame):
    x = frame[["species", "island", "sex"]].dropna()
    order = [list(x[name].unique()) for name in x]
    one_hot = preprocessing.OneHotEncoder(categories=order, drop="first").fit(x)
    return {
        "categories": order,
        "labels": digest(pd.factorize(x["island"])[0]),
        "ordinal": digest(preprocessing.OrdinalEncoder(categories=order).fit_transform(x)),
        "oneHot": digest(preprocessing.OneHotEncoder(categories=order).fit_transform(x).toarray()),
        "dummies": digest(one_hot.transform(x).toarray()),
        "dummyNames": list(one_hot.get_feature_names_out()),
    }


values = [-np.inf, 0, 1, 1.5, 2, 3, 4, np.inf, np.nan]
penguins = pd.read_csv(DATA / "tables/penguins.csv", float_precision="round_trip")
wine = pd.read_csv(DATA / "tables/winequality-red.csv", sep=";", float_precision="round_trip")
fixtures = {
    "rows": ROWS,
    "tables": {"penguins.csv": numeric(penguins), "winequality-red.csv": numeric(wine)},
    "encoders": categorical(penguins),
    "digitize": [
        {"bins": bins, "right": right, "indices": np.digitize(values, bins, right).tolist()}
        for bins in [[1, 2, 3], [3, 2, 1], [1, 2, 2, 3], [3, 3, 1], [2, 2], [2], []] for right in [False, True]
    ],
}
(ROOT / "test/fixtures/preprocessing/python.json").write_text(json.dumps(fixtures) + "\n")

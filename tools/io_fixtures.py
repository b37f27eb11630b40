"""Writes what NumPy, SciPy and pandas make of files, for the tests of /io.

Usage: python3 tools/io_fixtures.py [the folder of reference data]
"""

import base64
import hashlib
import io
import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT.parent / "shared" / "data"
TABLES = {
    "penguins.csv": {},
    "winequality-red.csv": {"sep": ";"},
    "AirQualityUCI.csv": {"sep": ";", "decimal": ","},
    "GLB.Ts+dSST.csv": {"skiprows": 1, "na_values": "***"},
}


def digest(values):
    """A hash of every bit of every number, in order. Missing values count as infinite, since NaN has many spellings."""
    return hashlib.sha256(np.where(np.isnan(values), np.inf, values + 0.0).astype("<f8").tobytes()).hexdigest()[:16]


def table(name, options):
    frame = pd.read_csv(DATA / "tables" / name, float_precision="round_trip", **options)
    frame = frame.dropna(how="all").dropna(how="all", axis=1)
    numbers = frame.select_dtypes("number")
    return {
        "columns": list(frame),
        "numericColumns": list(numbers),
        "rowCount": len(frame),
        "completeRows": len(frame.dropna()),
        "digest": digest(numbers.to_numpy(float)),
        "distinct": {column: int(frame[column].nunique()) for column in frame if column not in numbers},
    }


def matrix(path):
    read = scipy.io.mmread(path)
    dense = read if isinstance(read, np.ndarray) else read.toarray()
    return {"shape": dense.shape, "digest": digest(dense.astype(float))}


def npy(array, version=None):
    file = io.BytesIO()
    np.lib.format.write_array(file, array, version)
    return base64.b64encode(file.getvalue()).decode()


def readable(array, version=None):
    values = [repr(value).replace("inf", "Infinity") for value in array.astype(float).ravel().tolist()]
    return {"dtype": array.dtype.str, "shape": array.shape, "values": values, "file": npy(array, version)}


cube = np.arange(24).reshape(2, 3, 4)
fixtures = {
    "tables": {name: table(name, options) for name, options in TABLES.items()},
    "matrices": {path.name: matrix(path) for path in sorted((DATA / "matrices").glob("*.mtx"))},
    "npy": [readable((np.array([[0, 1, -2], [100, -128, 127]])).astype(kind)) for kind in
            ["<f8", ">f8", "<f4", ">f4", "i1", "u1", "<i2", ">u2", ">i4", "<u4", "<i8", "?"]] + [
        readable(np.array([0, -1.5, 65504, 6e-8, np.inf, np.nan], "<f2")),
        readable(np.array([2**63, 5], ">u8")),
        readable(np.asfortranarray(cube.astype("u1"))),
        readable(np.array(2.5)),
        readable(np.zeros((0, 3))),
        readable(np.array([0.1, -0.0]), (2, 0)),
        readable(np.array([0.1, 1e-320]), (3, 0)),
    ],
    "refusedNpy": {
        "<c16": npy(np.array([1j])),
        "<U1": npy(np.array(["a"])),
        "records": npy(np.zeros(1, [("a", "f8")])),
        "9007199254740993": npy(np.array([2**53 + 1])),
    },
}
(ROOT / "test/fixtures/io/python.json").write_text(json.dumps(fixtures) + "\n")

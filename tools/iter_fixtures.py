"""Writes test/fixtures/iter/itertools.json: what itertools, range and NumPy give. Run it from the repository's root."""

import itertools
import json

import numpy as np


def words(tuples):
    return ["".join(each) for each in tuples]


def first(iterator):
    return list(itertools.islice(iterator, 12))


SELECTIONS = [(data, r) for data in ["", "a", "ba", "aab", "dbca", "ebadc"] for r in range(7 if len(data) < 4 else 5)]
SELECTIONS += [("ebadc", 5), ("ab", 8)]
FACTORS = [[], [""], ["ab"], ["ab", ""], ["", "ab"], ["ab", "c", "fde"], ["aa", "aa"], ["ab"] * 4, ["ab", "c"] * 3]
RANGES = itertools.product([-3, 0, 4], [-4, 0, 4, 5], [-9, -2, -1, 1, 2, 9])
SPACINGS = itertools.product([0, -1.5], [0.7, -3], [0, 2, 7], [True, False])

fixture = {
    name: [[data, r, words(function(data, r))] for data, r in SELECTIONS]
    for name, function in [
        ("combinations", itertools.combinations),
        ("combinationsWithReplacement", itertools.combinations_with_replacement),
        ("permutations", itertools.permutations),
    ]
}
fixture["product"] = [[factors, words(itertools.product(*factors))] for factors in FACTORS]
fixture["count"] = [[start, step, first(itertools.count(start, step))] for start, step in [(0, 1), (1, 0.1), (5, -2.5), (3, 0)]]
fixture["cycle"] = [[data, first(itertools.cycle(data))] for data in ["", "a", "abcde"]]
fixture["range"] = [[*case, list(range(*case))] for case in RANGES]
fixture["spaced"] = [[*case, np.linspace(*case).tolist(), np.logspace(*case, base=3).tolist()] for case in SPACINGS]

with open("test/fixtures/iter/itertools.json", "w") as file:
    print(json.dumps(fixture, separators=(",", ":")), file=file)

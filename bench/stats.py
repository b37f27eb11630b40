"""Prints NumPy's and SciPy's time in milliseconds, and answer, for each case of bench/stats.ts.

Its argument is a file of doubles: the two samples, one after the other.
"""

import json
import sys
import timeit

import numpy as np
from scipy import stats

x, y = np.fromfile(sys.argv[1]).reshape(2, -1)
rng = np.random.default_rng(0)
count = len(x)
points, levels = np.abs(x[:10_000]), (np.arange(2000) + 0.5) / 2000
table = x.reshape(-1, 20)

CASES = {
    "standardDeviation": lambda: x.std(ddof=1),
    "quantile, three at once": lambda: np.quantile(x, [0.25, 0.5, 0.75])[2],
    "histogram, 50 bins": lambda: np.histogram(x, 50)[0][25],
    "correlation": lambda: np.corrcoef(x, y)[0, 1],
    "correlation, Spearman": lambda: stats.spearmanr(x, y).statistic,
    "correlationMatrix, 20 columns": lambda: np.corrcoef(table, rowvar=False)[0, 1],
    "welchTTest": lambda: stats.ttest_ind(x, y, equal_var=False).pvalue,
    "mannWhitneyTest": lambda: stats.mannwhitneyu(x, y).pvalue,
    "kolmogorovSmirnovTest": lambda: stats.ks_2samp(x, y).pvalue,
    "Normal.sf": lambda: stats.norm.sf(points).sum(),
    "StudentT.sf": lambda: stats.t.sf(points, 10).sum(),
    "ChiSquared.sf": lambda: stats.chi2.sf(points, 3).sum(),
    "StudentT.quantile": lambda: np.abs(stats.t.ppf(levels, 10)).sum(),
    "Gamma.quantile": lambda: stats.gamma.ppf(levels, 4.5).sum(),
    "StudentT.sf, one call": lambda: stats.t.sf(2.5, 10),
    "Normal.sample": lambda: rng.normal(1, 1, count).mean(),
    "Gamma.sample": lambda: rng.gamma(4.5, 1, count).mean(),
    "Poisson.sample": lambda: rng.poisson(100, count).mean(),
    "Binomial.sample": lambda: rng.binomial(1000, 0.3, count).mean(),
}

print(json.dumps({name: [min(timeit.repeat(case, number=1, repeat=5)) * 1e3, float(case())]
                  for name, case in CASES.items()}))

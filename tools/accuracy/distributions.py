"""Prints mpmath's values, and SciPy's, at the points of distributions in a JSON file. tools/accuracy/run.ts runs it.

The file maps each distribution's name to a list of [parameters, x].
"""

import json
import math
import sys
import warnings

from mpmath import mp, mpf
from scipy import stats

sys.dont_write_bytecode = True
from tails import beta_tails, gamma_tails, log_beta  # noqa: E402

mp.dps = 60
warnings.simplefilter("ignore")

# Each of these gives the cdf, the sf and the logarithm of the pdf.


def normal(mean, sd, x):
    z = (x - mean) / sd
    return mp.ncdf(z), mp.ncdf(-z), -z * z / 2 - mp.log(sd * mp.sqrt(2 * mp.pi))


def log_normal(mean, sd, x):
    lower, upper, log_density = normal(mean, sd, mp.log(x))
    return lower, upper, log_density - mp.log(x)


def gamma(a, scale, x):
    return *gamma_tails(a, x / scale), a * mp.log(x / scale) - x / scale - mp.loggamma(a) - mp.log(x)


def beta(a, b, x):
    return *beta_tails(a, b, x), (a - 1) * mp.log(x) + (b - 1) * mp.log1p(-x) - log_beta(a, b)


def fisher(df1, df2, f):
    a, b, x, y = df1 / 2, df2 / 2, df1 * f / (df1 * f + df2), df2 / (df1 * f + df2)
    return *beta_tails(a, b, x, y), a * mp.log(x) + b * mp.log(y) - log_beta(a, b) - mp.log(f)


def student(df, t):
    _, outside, log_density = fisher(mpf(1), df, t * t)
    tails = 1 - outside / 2, outside / 2
    return *(tails if t > 0 else tails[::-1]), log_density + mp.log(abs(t))


def weibull(shape, scale, x):
    hazard = (x / scale) ** shape
    return -mp.expm1(-hazard), mp.exp(-hazard), mp.log(shape * hazard / x) - hazard


def uniform(low, high, x):
    return (x - low) / (high - low), (high - x) / (high - low), -mp.log(high - low)


def poisson(mean, k):
    return *gamma_tails(k + 1, mean)[::-1], k * mp.log(mean) - mean - mp.loggamma(k + 1)


def binomial(n, p, k):
    return *beta_tails(k + 1, n - k, p)[::-1], mp.log(mp.binomial(n, k)) + k * mp.log(p) + (n - k) * mp.log1p(-p)


# mpmath's function, SciPy's distribution, and SciPy's arguments for ours.
FAMILIES = {
    "Normal": (normal, stats.norm, lambda mean, sd: (mean, sd)),
    "LogNormal": (log_normal, stats.lognorm, lambda mean, sd: (sd, 0, math.exp(mean))),
    "StudentT": (student, stats.t, lambda df: (df,)),
    "ChiSquared": (lambda df, x: gamma(df / 2, 2, x), stats.chi2, lambda df: (df,)),
    "FisherF": (fisher, stats.f, lambda df1, df2: (df1, df2)),
    "Gamma": (gamma, stats.gamma, lambda a, scale: (a, 0, scale)),
    "Beta": (beta, stats.beta, lambda a, b: (a, b)),
    "Exponential": (lambda scale, x: weibull(1, scale, x), stats.expon, lambda scale: (0, scale)),
    "Weibull": (weibull, stats.weibull_min, lambda shape, scale: (shape, 0, scale)),
    "Uniform": (uniform, stats.uniform, lambda low, high: (low, high - low)),
    "Binomial": (binomial, stats.binom, lambda n, p: (n, p)),
    "Poisson": (poisson, stats.poisson, lambda mean: (mean,)),
}


def attempt(method, *args):
    try:
        value = float(method(*args))
    except ArithmeticError:
        return None
    return value if math.isfinite(value) else None


def points_of(name, requests):
    reference, peer, translate = FAMILIES[name]
    for parameters, x in requests:
        cdf, sf, log_pdf = reference(*map(mpf, parameters), mpf(x))
        if min(cdf, sf) < 1e-300:
            continue
        upper = sf < cdf
        p = min(cdf, sf)
        if isinstance(peer, stats.rv_discrete):
            # Half way through the step, where the quantile is beyond doubt.
            p += mp.exp(log_pdf) / (2 if upper else -2)
        args = translate(*parameters)
        scipy = {"cdf": attempt(peer.cdf, x, *args), "sf": attempt(peer.sf, x, *args),
                 "quantile": attempt(peer.isf if upper else peer.ppf, float(p), *args)}
        yield {"parameters": parameters, "x": x, "cdf": float(cdf), "sf": float(sf), "logPdf": float(log_pdf),
               "p": float(p), "scipy": scipy}


with open(sys.argv[1], encoding="utf-8") as file:
    print(json.dumps([{"name": name, "points": list(points_of(name, requests))}
                      for name, requests in json.load(file, parse_int=float).items()]))

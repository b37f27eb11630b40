"""Both tails of the gamma and beta distributions from mpmath, by methods that the library does not use.

mpmath's own gammainc and betainc give up at large parameters, so these sum its hypergeometric series, with enough digits
to take one tail from the other, or integrate the density where the series would be too long.
"""

from mpmath import mp, mpf

SERIES = {"maxterms": 10**7, "maxprec": 10**6}
INTEGRATE_FROM = 1e6


def with_complement(lower):
    """The pair lower(), 1 − lower(), each to 25 digits down to 1e-320."""
    for digits in 60, 360:
        with mp.workdps(digits):
            value = lower()
            if 1 - value > mpf(10) ** (35 - digits):
                break
    with mp.workdps(digits):
        return value, max(1 - value, mpf(0))


def by_integration(log_density, x, mean, deviation):
    """Both tails of a nearly normal density."""
    step = deviation / max(1, abs(x - mean) / deviation) * (1 if x > mean else -1)
    top = log_density(x)
    with mp.workdps(22):
        shape = mp.workdps(45)(lambda t: mp.exp(log_density(x + t * step) - top))
        area = mp.quad(shape, [0, 3, 12, 55], method="gauss-legendre")
    tail = area * abs(step) * mp.exp(top)
    return (1 - tail, tail) if x > mean else (tail, 1 - tail)


def log_beta(a, b):
    return mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)


@mp.workdps(60)
def gamma_tails(a, x):
    if a >= INTEGRATE_FROM:
        constant = mp.loggamma(a)
        return by_integration(lambda t: (a - 1) * mp.log(t) - t - constant, x, a, mp.sqrt(a))
    return with_complement(
        lambda: mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x, force_series=True, **SERIES))


@mp.workdps(60)
def beta_tails(a, b, x, y=None):
    """Pass y = 1 − x if x is too near 1 to give it."""
    y = 1 - x if y is None else y
    if x > y:
        return beta_tails(b, a, y, x)[::-1]
    if min(a, b) >= INTEGRATE_FROM:
        constant, n = log_beta(a, b), a + b
        return by_integration(
            lambda t: (a - 1) * mp.log(t) + (b - 1) * mp.log(1 - t) - constant, x, a / n, mp.sqrt(a * b / n**3))
    return with_complement(
        lambda: mp.exp(a * mp.log(x) + b * mp.log1p(-x) - log_beta(a, b)) / a * mp.hyp2f1(a + b, 1, a + 1, x, **SERIES))


def inverse_erfc(q):
    if q > 1e-10:
        return mp.erfinv(1 - q)
    return mp.findroot(lambda x: mp.log(mp.erfc(x) / q), mp.sqrt(-mp.log(q)))

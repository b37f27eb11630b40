"""Prints seeded reference values from mpmath as JSON, with SciPy's largest error on the same points.

Usage: functions.py POINTS [SEED]. tools/accuracy/run.ts runs it.
"""

import json
import math
import random
import sys

from mpmath import mp, mpf
from scipy import optimize, special

sys.dont_write_bytecode = True
from tails import beta_tails, gamma_tails, inverse_erfc  # noqa: E402

mp.dps = 40
rng = random.Random()

# Samplers: each gives a function that draws one number.


def uniform(low, high):
    return lambda: rng.uniform(low, high)


def spread(low, high):
    """Uniform in the logarithm."""
    return lambda: math.exp(rng.uniform(math.log(low), math.log(high)))


def negative(draw):
    return lambda: -draw()


def signed(draw):
    return lambda: rng.choice((-1, 1)) * draw()


def near(centre):
    """From a few ulp to 0.1 away from centre()."""
    def draw():
        middle = float(centre())
        return middle + signed(spread(2 * math.ulp(max(abs(middle), 1)), 0.1))()
    return draw


def integer(low, high):
    return lambda: rng.randint(low, high)


def pair(first, second):
    return lambda: (first(), second())


def zeros(bessel, n, count):
    """The first positive zeros, which are above n and more than 3 apart. SciPy's own search hangs at large orders."""
    roots, x = [], n + 0.5
    while len(roots) < count:
        if bessel(n, x) * bessel(n, x + 3) < 0:
            roots.append(optimize.brentq(lambda t: bessel(n, t), x, x + 3, xtol=1e-16))
        x += 3
    return roots


def bessel_draws(bessel, n):
    roots = zeros(bessel, n, 300)
    return [spread(1e-300, 1), uniform(0, 2), uniform(2, 8), uniform(8, 100), spread(100, 1e15), spread(1e15, 1e308),
            near(lambda: rng.choice(roots[:3])), near(lambda: rng.choice(roots))]


def order_draws(order):
    def drawing(argument):
        return lambda: (n := round(order()), argument(n))

    return [drawing(lambda n: n * rng.uniform(0.2, 1)), drawing(lambda n: abs(n + rng.uniform(-16, 16) * n ** (1 / 3))),
            drawing(lambda n: n * rng.uniform(1, 3)), drawing(lambda n: spread(n, 1e15)()),
            drawing(lambda n: spread(1e-6, n)())]


def small_order_draws(bessel):
    def beside_zero():
        n = rng.randint(2, 1000)
        return n, near(lambda: zeros(bessel, n, rng.randint(1, 5))[-1])()

    return order_draws(integer(2, 1000)) + order_draws(spread(2, 100)) + [beside_zero]


def disc(radius):
    def draw():
        z = mp.rect(radius(), rng.uniform(-math.pi, math.pi))
        return float(z.real), float(z.imag)
    return draw


def gamma_draws(shape, far):
    """Points up to 38 standard deviations from the mean; with `far`, also those that only a small shape reaches."""
    def deviating(z):
        return lambda: (a := shape(), abs(a + z() * math.sqrt(a)))

    draws = [deviating(uniform(-3, 3)), deviating(uniform(-38, 38))]
    return draws + [pair(shape, spread(1e-300, 1)), pair(shape, spread(0.1, 700))] if far else draws


def beta_draws(shape, far):
    """Likewise, in the logarithm of the odds."""
    def deviating(z):
        def draw():
            a, b = shape(), shape()
            odds = a / b * math.exp(z() * min(1, math.sqrt(1 / a + 1 / b)) / (1 if min(a, b) > 30 else 6))
            return a, b, min(odds / (1 + odds), 1 - 2.0**-53)
        return draw

    small = spread(1e-3, 300)
    draws = [deviating(uniform(-3, 3)), deviating(uniform(-38, 38))]
    return draws + [lambda: (small(), shape(), spread(1e-300, 1e-4)()), lambda: (small(), small(), rng.random())] * far


# References that mpmath lacks, or finds too slowly.


def by_recurrence(bessel):
    """Recurs upwards from orders 0 and 1, in fixed point, with spare bits for all that an unstable J loses."""
    def value(n, x):
        growth = n * (math.acosh(n / x) - math.sqrt(1 - (x / n) ** 2)) if x < n else 0
        if growth > 800:
            return mpf(0) if bessel == mp.besselj else -mp.inf
        bits = 160 + (int(3 * growth) if bessel == mp.besselj else 0)
        with mp.workprec(bits):
            previous, current = (int(mp.ldexp(bessel(k, x), bits)) for k in (0, 1))
        numerator, denominator = float(x).as_integer_ratio()
        for k in range(1, int(n)):
            previous, current = current, 2 * k * denominator * current // numerator - previous
        return mp.ldexp(current, -bits)
    return value


def hankel(n, part):
    def value(x):
        with mp.workdps(80):
            phase = mp.expj((2 * n + 1) * mp.pi / 4 - x)
            return part(mp.mpc(mp.besselj(n, x), mp.bessely(n, x)) * phase * mp.sqrt(mp.pi * x / 2))
    return value


def with_spare_digits(f):
    """Sums of arguments of very different sizes must be exact."""
    return lambda *args: mp.workdps(400)(f)(*args)


# Measures: the error that counts as 1, given the true value and the last argument.

ULP = "ulp", lambda value, x: math.ulp(float(value))
ULP_OR_EPSILON = "ulp, or ε below 1", lambda value, x: math.ulp(max(abs(float(value)), 1))
RELATIVE = "relative", lambda value, x: max(abs(value), 2.0**-1022)
MIXED = "relative, or absolute below 1", lambda value, x: max(abs(value), 1)
ENVELOPE = "of the envelope", lambda value, x: max(abs(value), min(1, mp.sqrt(2 / (mp.pi * abs(x)))))
ENVELOPE_EPSILON = "ε of the envelope", lambda value, x: ENVELOPE[1](value, x) * 2.0**-52


def cases():
    """Rows of: our name, the domain, the measure, the limit, mpmath's function, SciPy's, and the samplers."""
    positive = [spread(1e-308, 1), uniform(0, 3), uniform(3, 14), uniform(14, 171.6)]
    poles = [negative(spread(1e-308, 1)), uniform(-12, 0), uniform(-185, -12), near(integer(-175, 0))]
    large = [spread(100, 1e22), spread(1e22, 1e305)]
    plane = [disc(uniform(0, 50)), disc(uniform(45, 50)), disc(uniform(0, 12)), disc(spread(1e-300, 1)),
             pair(near(integer(-49, 2)), signed(spread(1e-30, 1)))]
    j_n, y_n = by_recurrence(mp.besselj), by_recurrence(mp.bessely)
    yield "erf", "all x", ULP, 2, mp.erf, special.erf, [signed(spread(1e-320, 1)), uniform(-1.2, 1.2), uniform(-6.5, 6.5)]
    yield "erfc", "all x", ULP, 4, mp.erfc, special.erfc, [
        signed(spread(1e-20, 1)), uniform(-6, 0), uniform(0, 1), uniform(1, 7), uniform(6, 27.3), uniform(26, 27.3)]
    yield "gamma", "x > 0", ULP, 4, mp.gamma, special.gamma, positive + [near(integer(1, 171))]
    yield "gamma", "x < 0", ULP, 4, mp.gamma, special.gamma, poles
    yield "logGamma", "x > 0", ULP, 4, mp.loggamma, special.gammaln, positive + large + [near(integer(1, 2))]
    yield "logGamma", "x < 0", ULP_OR_EPSILON, 8, lambda x: mp.loggamma(x).real, special.gammaln, poles + [
        negative(spread(100, 1e12))]
    yield "digamma", "x > 0", ULP, 4, mp.digamma, special.psi, positive + large + [
        near(lambda: mp.findroot(mp.digamma, 1.5))]
    yield "digamma", "x < 0", ULP_OR_EPSILON, 8, lambda x: mp.digamma(1 - x) - mp.pi * mp.cospi(x) / mp.sinpi(x), \
        special.psi, poles + [negative(spread(100, 1e12))]
    for kind, reference, peer in ("J", mp.besselj, special.jv), ("Y", mp.bessely, special.yv):
        for n in 0, 1:
            yield f"bessel{kind}{n}", "x > 0", ENVELOPE_EPSILON, 4, lambda x: reference(n, x), \
                getattr(special, f"{kind.lower()}{n}"), bessel_draws(peer, n)
    yield "besselJn", "n ≤ 1000", ENVELOPE, 1e-13, j_n, special.jv, small_order_draws(special.jv)
    yield "besselJn", "x < n ≤ 1000", RELATIVE, 1e-13, j_n, special.jv, [
        order_draws(order)[k] for order in (integer(2, 1000), spread(2, 100)) for k in (0, 4)]
    yield "besselJn", "1000 < n ≤ 30000", ENVELOPE, 1e-13, j_n, special.jv, order_draws(spread(1001, 30000))
    yield "besselYn", "n ≤ 1000", ENVELOPE, 1e-13, y_n, special.yv, small_order_draws(special.yv)
    yield "besselYn", "1000 < n ≤ 30000", ENVELOPE, 1e-13, y_n, special.yv, order_draws(spread(1001, 30000))
    for name, n, part in ("pzero", 0, mp.re), ("qzero", 0, mp.im), ("pone", 1, mp.re), ("qone", 1, mp.im):
        yield name, "x ≥ 2", ULP, 4, hankel(n, part), None, [uniform(2, 8), spread(8, 100), spread(100, 1e15)]
    yield "cgamma", "abs(z) ≤ 50", RELATIVE, 1e-13, lambda x, y: mp.gamma(mp.mpc(x, y)), \
        lambda x, y: special.gamma(complex(x, y)), plane
    yield "clogGamma", "all z", MIXED, 1e-13, lambda x, y: mp.loggamma(mp.mpc(x, y)), \
        lambda x, y: special.loggamma(complex(x, y)), plane + [disc(spread(50, 1e12)), disc(spread(1e12, 1e300))]
    yield "beta", "all a, b", RELATIVE, 1e-14, with_spare_digits(mp.beta), special.beta, [
        pair(uniform(0, 10), uniform(0, 10)), pair(uniform(0, 500), uniform(0, 500)),
        pair(spread(1, 1e300), spread(1e-3, 30)), pair(spread(1e-300, 1), spread(1e-300, 100)),
        pair(uniform(-200, 200), uniform(-200, 200)), pair(signed(spread(10, 1e12)), uniform(-10, 10))]
    yield "rbinomial", "x, y ≥ 0", RELATIVE, 1e-14, with_spare_digits(mp.binomial), special.binom, [
        pair(uniform(0, 10), uniform(0, 10)), pair(uniform(0, 1000), uniform(0, 1000)),
        pair(spread(1, 1e100), spread(1e-3, 10)), pair(uniform(0, 5), spread(1, 1e30))]
    yield "inverseErf", "all y", ULP, 4, mp.erfinv, special.erfinv, [
        signed(spread(1e-300, 1)), uniform(-1, 1), lambda: 1 - spread(2e-16, 1)()]
    yield "inverseErfc", "all q", ULP, 4, inverse_erfc, special.erfcinv, [
        spread(1e-323, 1), spread(1e-20, 1), uniform(0, 2)]
    for domain, shape, far in ("1e-10 to 1e6", spread(1e-10, 1e6), True), ("1e6 to 1e15", spread(1e6, 1e15), False):
        for side, name, peer in (0, "incompleteGamma", special.gammainc), (1, "upperIncompleteGamma", special.gammaincc):
            yield name, f"a from {domain}", RELATIVE, 2e-13, lambda a, x: gamma_tails(a, x)[side], peer, \
                gamma_draws(shape, far)
        for side, name, peer in (0, "incompleteBeta", special.betainc), (1, "upperIncompleteBeta", None):
            yield name, f"a, b from {domain}", RELATIVE, 2e-13, lambda a, b, x: beta_tails(a, b, x)[side], peer, \
                beta_draws(shape, far)


def measure(case, count, seed):
    name, domain, (unit_name, unit_of), limit, reference, peer, draws = case
    rng.seed(f"{seed} {name} {domain}")
    points, peer_error = [], 0
    while len(points) < count:
        args = draws[len(points) % len(draws)]()
        args = args if isinstance(args, tuple) else (args,)
        value = reference(*map(mpf, args))
        if abs(value) > sys.float_info.max:
            continue
        unit = float(unit_of(value, args[-1]))
        parts = [value.real, value.imag] if isinstance(value, mp.mpc) else [value]
        points.append([args, [float(part) for part in parts], unit,
                       [float(mp.nstr((part - float(part)) / unit, 3)) for part in parts]])
        # SciPy is spared what it does not attempt: results near underflow or overflow, and Bessel arguments past 1e15.
        if peer and 1e-290 < abs(value) < 1e290 and not (name.startswith("bessel") and args[-1] > 1e15):
            error = float(abs(mp.mpmathify(peer(*args)) - value) / unit)
            peer_error = max(peer_error, error if math.isfinite(error) else sys.float_info.max)
    return {"name": name, "domain": domain, "unit": unit_name, "limit": limit, "scipy": peer_error if peer else None,
            "points": points}


count, seed = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
print(json.dumps([measure(case, count, seed) for case in cases()]))

"""The problems of problems.ts: f, y0, the end, and the method of solve_ivp that suits."""

from math import sqrt

MOON = 0.012277471
EARTH = 1 - MOON


def arenstorf(t, state):
    x, y, u, v = state.tolist()
    earth = EARTH / sqrt((x + MOON) ** 2 + y * y) ** 3
    moon = MOON / sqrt((x - EARTH) ** 2 + y * y) ** 3
    return [u, v, x + 2 * v - earth * (x + MOON) - moon * (x - EARTH), y - 2 * u - (earth + moon) * y]


def lorenz(t, state):
    x, y, z = state.tolist()
    return [10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z]


def robertson(t, state):
    a, b, c = state.tolist()
    net = 0.04 * a - 1e4 * b * c
    return [-net, net - 3e7 * b * b, 3e7 * b * b]


def hires(t, state):
    y = state.tolist()
    binding = 280 * y[5] * y[7]
    return [
        -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
        1.71 * y[0] - 8.75 * y[1],
        -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
        8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
        -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
        -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
        binding - 1.81 * y[6],
        -binding + 1.81 * y[6],
    ]


def van_der_pol(t, state):
    x, v = state.tolist()
    return [v, 1000 * (1 - x * x) * v - x]


PROBLEMS = {
    "Arenstorf": (arenstorf, [0.994, 0, 0, -2.0015851063790824], 17.065216560157964, "RK45"),
    "Lorenz": (lorenz, [-8, 8, 27], 8, "RK45"),
    "Robertson": (robertson, [1, 0, 0], 1e11, "Radau"),
    "HIRES": (hires, [1, 0, 0, 0, 0, 0, 0, 0.0057], 321.8122, "Radau"),
    "Van der Pol": (van_der_pol, [2, 0], 3000, "Radau"),
}

import { ArgumentError, ConvergenceError, DimensionError } from "@sauro/sci";
import { quad, simpson, trapezoid } from "@sauro/sci/integrate";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const { abs, atan, cos, E, exp, log, PI, sin, sqrt, tan } = Math;
const EULER = 0.5772156649015329;
const normal = (mean, sd) => (x) => exp(-(((x - mean) / sd) ** 2) / 2) / (sd * sqrt(2 * PI));

const CLOSED_FORMS = [
  [(x) => x ** 5, 0, 2, 32 / 3],
  [exp, 1, 0, 1 - E],
  [(x) => 1 / (1 + 25 * x * x), -1, 1, 0.4 * atan(5)],
  [(x) => x * sin(1000 * x), 0, PI, -PI / 1000],
  [(x) => 1 / (1e-12 + (x - 0.3) ** 2), 0, 1, 1e6 * (atan(0.7e6) + atan(0.3e6))],
  [(x) => abs(x - 1 / 3), 0, 1, 5 / 18],
  [Math.floor, 0, 10.5, 50],
  [(x) => x < 1e-4 ? 2 : 1, 0, 1, 1.0001],
  [(x) => 1 + 1e5 * exp(-1e5 * x), 0, 1, 2],
  [(x) => (x - 1e9) ** 2, 1e9, 1e9 + 1, 1 / 3],
  [(x) => sin(x) / x, -1, 1, 1.892166140734366],
  [(x) => (1 - cos(x)) / (x * x), 0, 1, 0.4863853762353227],
  [(x) => 1 / x, 1e-30, 1e30, 60 * log(10)],
  // Singularities.
  [sqrt, 0, 1, 2 / 3],
  [log, 0, 1, -1],
  [(x) => log(x) / sqrt(x), 0, 1, -4],
  [(x) => x ** -0.9, 0, 1, 10],
  [(x) => x ** -0.99, 0, 1, 100],
  [(x) => 1 / sqrt(x + 1e-10), 0, 1, 2 * (sqrt(1 + 1e-10) - 1e-5)],
  [(x) => 1 / sqrt(1 - x + 1e-10), 0, 1, 2 * (sqrt(1 + 1e-10) - 1e-5)],
  [(x) => 1 / sqrt(1 - x * x), -1, 1, PI],
  [(x) => (1 - x) ** -0.9, 0, 1, 10],
  [(x) => x * (x - 2) ** -0.75, 2, 3, 8.8],
  [(x) => log(1 - x) / sqrt(1 - x), 0, 1, -4],
  [(x) => 1 / sqrt((x - 1000) * (1000.7 - x)), 1000, 1000.7, PI],
  [(x) => x ** -0.3 * (1 - x) ** -0.7, 0, 1, PI / sin(0.3 * PI)],
  [(x) => sqrt(tan(x)), 0, PI / 2, PI / sqrt(2)],
  [(x) => log(sin(x)), 0, PI, -PI * log(2)],
  [(x) => log(x) * log(1 - x), 0, 1, 2 - PI * PI / 6],
  [(x) => 1 / sqrt(abs(x - 0.3)), 0, 1, 2 * (sqrt(0.3) + sqrt(0.7))],
  [(x) => log(abs(x - 0.3)), 0, 1, 0.3 * log(0.3) + 0.7 * log(0.7) - 1],
  // Infinite and wide ranges.
  [(x) => exp(-x * x), -Infinity, Infinity, sqrt(PI)],
  [(x) => exp(-x * x), -1e10, 1e15, sqrt(PI)],
  [(x) => 1 / (1 + x * x), Infinity, -Infinity, -PI],
  [exp, -Infinity, 1, E],
  [(x) => x ** -1.01, 1, Infinity, 100],
  [(x) => x ** -2, 1e20, Infinity, 1e-20],
  [(x) => exp(1e9 - x), 1e9, Infinity, 1],
  [(x) => exp(-x) * log(x), 0, Infinity, -EULER],
  [(x) => exp(-x) * cos(10 * x), 0, Infinity, 1 / 101],
  [(x) => 1 / ((1 + x) * sqrt(x)), 0, Infinity, PI],
  [(x) => 1 / (x * sqrt(x * x - 1)), 1, Infinity, PI / 2],
  [(x) => x ** 3 / (exp(x) - 1), 0, Infinity, PI ** 4 / 15],
  [(x) => sqrt(x) / (exp(x) - 1), 0, Infinity, 2.612375348685488 * sqrt(PI) / 2],
  [(x) => exp(x) / (1 + exp(x)) ** 2, -Infinity, Infinity, 1],
  [normal(116, 3.81), 0, Infinity, 1],
  [normal(1000, 0.01), -Infinity, Infinity, 1],
  [normal(-1e6, 1), -Infinity, Infinity, 1],
  [normal(1e30, 1e28), 0, Infinity, 1],
  [normal(0.77, 1e-5), 0, 1, 1],
  [(x) => normal(0, 1)(x) + normal(3000, 1)(x), -Infinity, Infinity, 2],
  [(x) => 1 / (1 + (x - 1e5) ** 2), -Infinity, Infinity, PI],
];

function assertIntegral(f, a, b, exact, options = {}) {
  const { value, error } = quad(f, a, b, options);
  const allowed = (options.relativeTolerance ?? 1e-10) * abs(exact);
  assert.ok(abs(value - exact) <= allowed, `${f} from ${a} to ${b} gave ${value} ± ${error}, not ${exact}`);
  assert.ok(abs(value - exact) <= error + 1e-14 * abs(exact), `${f}: ${value} ± ${error} excludes ${exact}`);
}

Deno.test("quad meets its tolerance on closed forms, whatever their size", () => {
  for (const [f, a, b, exact] of CLOSED_FORMS) {
    assertIntegral(f, a, b, exact);
    assertIntegral(f, a, b, exact, { relativeTolerance: 1e-4 });
    for (const size of [1e-30, 1e30]) assertIntegral((x) => size * f(x), a, b, size * exact);
  }
});

Deno.test("quad does not depend on the unit of x", () => {
  for (const unit of [1e-30, 1e-9, 1e9, 1e30]) {
    assertIntegral((x) => exp(-x / unit), 0, Infinity, unit);
    assertIntegral(normal(5 * unit, unit), -Infinity, Infinity, 1);
    assertIntegral((x) => 1 / (1 + (x / unit) ** 2), -Infinity, Infinity, PI * unit);
    assertIntegral((x) => 1 / sqrt(unit - x), 0, unit, 2 * sqrt(unit));
  }
});

Deno.test("quad finds jumps, kinks, powers and peaks wherever they are", () => {
  const share = fc.integer({ min: 1, max: 99_999 }).map((k) => k / 100_000);
  fc.assert(fc.property(share, share, (c, p) => {
    assertIntegral((x) => x < c ? 1 : 3, 0, 1, 3 - 2 * c);
    assertIntegral((x) => abs(x - c), 0, 1, (c * c + (1 - c) ** 2) / 2);
    assertIntegral((x) => (x - c) ** (-0.95 * p), c, c + 1, 1 / (1 - 0.95 * p));
    assertIntegral(normal(1e4 * c, 0.1 + p), -Infinity, Infinity, 1);
  }));
});

Deno.test("integrals that are zero come out at the level of rounding", () => {
  const zeros = [
    [sin, 0, 2 * PI],
    [(x) => sin(500 * x), 0, 2 * PI],
    [(x) => x * exp(-x * x), -Infinity, Infinity],
    [(x) => log(x) / (1 + x * x), 0, Infinity],
    [(x) => x / sqrt(1 - x * x), -1, 1],
    [() => 0, 0, 1],
    [exp, 2, 2],
  ];
  for (const [f, a, b] of zeros) {
    const { value, error } = quad(f, a, b);
    assert.ok(abs(value) <= error && error < 1e-10, `${f}: ${value} ± ${error}`);
  }
  assert.throws(() => quad(normal(1e12, 1), 0, Infinity), /may hide a narrow peak/);
  assert.equal(quad(() => 0, 0, Infinity, { absoluteTolerance: 1e-9 }).value, 0);
});

Deno.test("divergent integrals throw, however slowly they diverge and however loose the tolerance", () => {
  const divergent = [
    [(x) => 1 / x, 0, 1],
    [(x) => 1 / x, -1, 1],
    [(x) => 1 / x, 1, Infinity],
    [(x) => 1e-30 / (1 - x), 0, 1],
    [(x) => 1 / (x - 0.3), 0, 1],
    [(x) => (x - 0.3) ** -2, 0, 1],
    [(x) => x ** -1.001, 0, 1],
    [(x) => (1 - x) ** -1.5, 0, 1],
    [(x) => x ** -0.999, 1, Infinity],
    [(x) => 1 / (x * log(x)), 2, Infinity],
    [(x) => 1 / (x * log(x) * log(log(x))), 20, Infinity],
    [(x) => 1 / ((1 - x) * log(1 - x)), 0.5, 1],
    [(x) => x / (1 + x * x), -Infinity, Infinity],
    [(x) => x ** 5 / (1 + x ** 6), 0, Infinity],
    [tan, 0, PI / 2],
    [() => 1, 0, Infinity],
    [exp, 0, Infinity],
    [sin, 0, Infinity],
  ];
  for (const [f, a, b] of divergent) {
    for (const relativeTolerance of [1e-10, 1e-3]) {
      assert.throws(() => quad(f, a, b, { relativeTolerance, maxEvaluations: 100_000 }), ConvergenceError, `${f}`);
    }
  }
  assert.throws(() => quad((x) => 1 / (2 - x), 0, 2), /diverges at x = 2/);
  assert.throws(() => quad((x) => sqrt(1 - x), 0, 2), /is NaN at x = 1\./);
});

Deno.test("break points are never sampled, and show where a peak is", () => {
  const f = (x) => {
    assert.ok(![0, 0.25, 1].includes(x));
    return abs(x - 0.25) ** -0.5;
  };
  assertIntegral(f, 0, 1, 1 + sqrt(3), { breakPoints: [7, 0.25, 0.25] });
  assertIntegral((x) => exp(-x) + normal(1e7, 1)(x), 0, Infinity, 2, { breakPoints: [1e7] });
  assertIntegral(normal(1e9, 1), 0, Infinity, 1, { breakPoints: [1e9] });
});

Deno.test("tails that oscillate are summed if they converge", () => {
  const options = { maxEvaluations: 600_000 };
  assertIntegral((x) => sin(x) / x, -Infinity, Infinity, PI, options);
  assertIntegral((x) => cos(3 * x) / (1 + x * x), 0, Infinity, PI / 2 * exp(-3), options);
  assertIntegral((x) => (sin(x) / x) ** 2, 0, Infinity, PI / 2);
  assertIntegral((x) => 1e-30 * cos(x) / sqrt(-x), -Infinity, 0, 1e-30 * sqrt(PI / 2), options);
  for (const f of [sin, (x) => sin(x) ** 2 / x, (x) => (sin(x) + 1e-6 / log(2 + x)) / (1 + x)]) {
    assert.throws(() => quad(f, 0, Infinity, options), ConvergenceError, `${f}`);
  }
});

Deno.test("a singularity between two doubles needs no break point", () => {
  assertIntegral((x) => 1 / sqrt(abs(x * x - 2)), 0, 2, PI / 2 + Math.acosh(sqrt(2)));
  // Twice the lemniscate constant, for each half period.
  assertIntegral((x) => 1 / sqrt(abs(cos(x))), 0, 3 * PI, 3 * 5.244115108584239);
  assert.throws(() => quad((x) => 1 / (x * x - 2), 0, 2), /diverges at x = 1\.41421356/);
});

Deno.test("a noisy integrand is done as well as its noise allows, and the error says how well", () => {
  const versine = (x) => (1 - cos(x)) / (x * x);
  const noisy = [
    [versine, 0, 0.01, 0.01 / 2 - 0.01 ** 3 / 72 + 0.01 ** 5 / 3600],
    [(x) => (x - sin(x)) / x ** 3, -0.1, 0, 0.1 / 6 - 0.1 ** 3 / 360 + 0.1 ** 5 / 25_200 - 0.1 ** 7 / 2_540_160],
    [(x) => log(1 + 1 / (x * x)), 0, Infinity, PI],
    [(x) => 1 - exp(-1 / (x * x)), 0, Infinity, sqrt(PI)],
    [(x) => 1 - x / sqrt(1 + x * x), 0, Infinity, 1],
    [(x) => Math.fround(exp(x)), 0, 1, E - 1],
  ];
  for (const [f, a, b, exact] of noisy) {
    const { value, error, evaluations } = quad(f, a, b);
    assert.ok(abs(value - exact) <= error && error <= 1e-6 * exact, `${f}: ${value} ± ${error}`);
    assert.ok(evaluations < 100_000, `${f}: ${evaluations} evaluations`);
  }
  assert.throws(() => quad(versine, 0, 0.01, { relativeTolerance: 1e-10 }), /noisy/);
  assert.throws(() => quad((x) => 1 + 1e-9 / (exp(x) - 1), 0, 1), ConvergenceError);
});

Deno.test("a feature of a hundredth of the range is found beside others", () => {
  fc.assert(fc.property(fc.integer({ min: 10, max: 980 }).map((k) => k / 1000), (c) => {
    assertIntegral((x) => 1 + normal(c, 0.001)(x), 0, 1, 2);
    assertIntegral((x) => x > c && x < c + 0.01 ? 2 : 1, 0, 1, 1.01);
  }));
});

Deno.test("NaN is ignored only where the integrand has died away", () => {
  const density = normal(0, 1);
  assertIntegral((x) => -density(x) * log(density(x)), -50, 50, log(2 * PI * E) / 2);
  assertIntegral((x) => x ** 4 * exp(x) / (exp(x) - 1) ** 2, 0, 1000, 4 * PI ** 4 / 15);
  assert.throws(() => quad((x) => x < 40 ? density(x) : sqrt(45 - x), 0, 50), /is NaN/);
});

Deno.test("integrals nest", () => {
  const inner = (x) => quad((y) => exp(-x * x - y * y), 0, Infinity).value;
  assertIntegral(inner, 0, 40, PI / 4);
});

Deno.test("quad refuses bad arguments, and lets the integrand's errors through", () => {
  assert.throws(() => quad(sin, NaN, 1), ArgumentError);
  assert.throws(() => quad(() => "1", 0, 1), /must be a number/);
  assert.throws(() => quad(sin, 0, 1, { tolerance: 1 }), /unknown option/);
  assert.throws(() => quad(() => JSON.parse("{"), 0, 1), SyntaxError);
});

Deno.test("trapezoid is exact for lines and simpson for parabolas, on any grid", () => {
  fc.assert(fc.property(fc.uniqueArray(fc.integer({ min: -50, max: 50 }), { minLength: 3 }), (places) => {
    const x = places.toSorted((a, b) => a - b);
    const rise = (primitive) => primitive(x.at(-1)) - primitive(x[0]);
    assert.ok(abs(trapezoid(x.map((v) => 2 * v + 1), x) - rise((v) => v * v + v)) < 1e-9);
    const y = x.map((v) => 3 * v * v + 1);
    assert.ok(abs(simpson(y, x) - rise((v) => v ** 3 + v)) < 1e-8);
    assert.ok(abs(simpson(y.toReversed(), x.toReversed()) + rise((v) => v ** 3 + v)) < 1e-8);
  }));
  assert.equal(simpson([0, 1, 8], 0.5), 2);
  assert.equal(simpson([1, 3]), 2);
  assert.equal(trapezoid([0, 0, 1, 1], [0, 1, 1, 2]), 1);
  assert.throws(() => trapezoid([1, 2, 3], [0, 2, 1]), /ascend or descend/);
  assert.throws(() => simpson([1, 2, 3], [0, 1, 1]), /same x/);
  assert.throws(() => simpson([1]), DimensionError);
});

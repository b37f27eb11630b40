import { ArgumentError, Complex, ConvergenceError, DimensionError, Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul } from "@sauro/sci/linalg";
import { findRoot, polynomialRoots, solveNonlinear } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const { abs, cos, exp, sign, sin, sqrt, PI } = Math;
const assertRelative = (actual, wanted, relative, label) => assertClose(actual, wanted, 0, { relative, label });

Deno.test("findRoot finds a root of any size and shape to the last bit, in a bounded number of calls", () => {
  const shapes = [(d) => d, Math.cbrt, Math.atan, (d) => Math.tanh(1e6 * d), (d) => d ** 3, Math.expm1];
  const exponents = fc.integer({ min: -300, max: 300 });
  fc.assert(
    fc.property(fc.constantFrom(...shapes), exponents, exponents, fc.boolean(), (shape, size, reach, isNegative) => {
      const root = (isNegative ? -1.2345 : 1.2345) * 10 ** size;
      const end = 2 * 10 ** Math.max(size, reach);
      let calls = 0;
      const f = (x) => {
        calls++;
        return shape((x - root) / abs(root));
      };
      assert.equal(findRoot(f, end, -0.7 * end), root);
      assert.ok(calls < 170, `${calls} calls`);
    }),
    { numRuns: 300 },
  );
  assert.equal(findRoot(Math.log, 0, 5), 1);
  assert.equal(findRoot(Math.cbrt, -1, 2), 0);
  assert.equal(findRoot((x) => x - 2, 2, 5), 2);
  assertRelative(findRoot((x) => x * x - 2, 0, Number.MAX_VALUE), Math.SQRT2, 2e-16);
});

Deno.test("findRoot is quick on a smooth function, and quicker with a tolerance", () => {
  const callsFor = (options, tolerance) => {
    let calls = 0;
    const kepler = (x) => {
      calls++;
      return x - 0.9 * sin(x) - 0.3;
    };
    const x = findRoot(kepler, 0, PI, options);
    assertClose(x - 0.9 * sin(x), 0.3, tolerance);
    return calls;
  };
  assert.ok(callsFor({}, 3e-16) <= 15);
  assert.ok(callsFor({ absoluteTolerance: 0.3 }, 0.3) < callsFor({}, 3e-16));
});

Deno.test("findRoot tells a root, even a noisy one, from a pole and a jump", () => {
  const poles = [Math.tan, (x) => 1 / (x * x - 2), (x) => 1 / Math.cbrt(x * x - 2), (x) => 1e-30 / (x * x - 2) + 0];
  poles.push((x) => exp(80 * (x - 1.4) ** 2) / (x * x - 2), (x) => 1 / (x - 1.5));
  for (const f of poles) {
    assert.throws(() => findRoot(f, 1, 2), /a pole/, `${f}`);
    assert.throws(() => findRoot(f, 1, 2, { relativeTolerance: 1e-3 }), /a pole/, `${f}`);
  }
  assert.throws(() => findRoot((x) => 1 / x, -1, 2), /a pole/);
  assert.throws(() => findRoot((x) => x + sign(x * x - 2) * 2, 1, 2), /a jump/);
  assertClose(findRoot((x) => (x + 1e8) - 1e8 - 0.3, 0, 1), 0.3, 2e-8);
  assertClose(findRoot((x) => exp(x) - 1 - 1e-20, -1, 1), 0, 3e-16);
  assertClose(findRoot((x) => Math.fround(x * x) - 0.3, 0.547, 0.548), sqrt(0.3), 1e-7);
  fc.assert(
    fc.property(fc.double({ min: 0.1, max: 0.9, noNaN: true }), fc.constantFrom(1, 1e-4), (root, width) => {
      const noisy = (x) => x - root + 1e-8 * sin(1e17 * x);
      assertClose(findRoot(noisy, root - width, root + 2 * width), root, 2e-8);
    }),
    { numRuns: 300 },
  );
  assert.throws(() => findRoot(cos, 0, 1), /opposite signs at a and b, but f\(0\) = 1/);
  assert.throws(() => findRoot(Math.log, -1, 2), ArgumentError);
  assert.throws(() => findRoot((x) => abs(x) < 1 ? NaN : x, -2, 3), ConvergenceError);
});

testOnBackends("solveNonlinear solves the systems of Moré, Garbow and Hillstrom", () => {
  const helix = ([x, y, z]) => [10 * (z - 5 * (Math.atan(y / x) / PI + +(x < 0))), 10 * (Math.hypot(x, y) - 1), z];
  const scaled = ([a, b]) => [1e4 * a * b - 1, exp(-a) + exp(-b) - 1.0001];
  const singular = ([a, b, c, d]) => [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2];
  const tridiagonal = (x) => x.map((value, i) => (3 - 2 * value) * value - (x[i - 1] ?? 0) - 2 * (x[i + 1] ?? 0) + 1);
  assertClose(solveNonlinear(([a, b]) => [10 * (b - a * a), 1 - a], [-120, 100]).x, [1, 1], 1e-15);
  assertClose(solveNonlinear(helix, [-1, 0, 0]).x, [1, 0, 0], 1e-15);
  assertRelative(solveNonlinear(scaled, [0, 1]).x, [1.0981593296998e-5, 9.1061467398665], 1e-10);
  assertClose(solveNonlinear(singular, [3, -1, 0, 1]).x, [0, 0, 0, 0], 1e-7);
  const { x, residuals } = solveNonlinear(tridiagonal, new Array(40).fill(-1));
  assert.deepEqual(residuals, tridiagonal(x));
  assertClose(residuals, new Float64Array(40), 1e-14);
});

Deno.test("solveNonlinear needs no scaling of unknowns or equations", () => {
  const factors = fc.array(fc.constantFrom(1, 1e10, 1e-10), { minLength: 4, maxLength: 4 });
  fc.assert(fc.property(fc.integer({ min: 1, max: 4 }), fc.nat(), factors, factors, (n, seed, units, sizes) => {
    const mix = Matrix.random(n, n, { seed }).sub(0.5).mul(0.4).add(Matrix.identity(n));
    const root = Matrix.random(1, n, { seed: seed + 1 }).add(0.5).data;
    const errors = (x) => x.map((value, j) => value / units[j] - root[j]);
    const equations = (x) => matmul(mix, errors(x)).map((value, i) => sizes[i] * Math.expm1(value));
    const { x } = solveNonlinear(equations, units.slice(0, n).map((unit) => unit * (seed % 3)));
    assertClose(errors(x), new Float64Array(n), 1e-14);
  }));
});

Deno.test("solveNonlinear returns only a root", () => {
  const rootless = [
    ([x]) => [x * x + 1],
    ([x]) => [x * x + 1e-12],
    ([x]) => [2 + sin(x)],
    ([x]) => [1 / x],
    ([x]) => [exp(x)],
  ];
  for (const equations of rootless) {
    assert.throws(() => solveNonlinear(equations, [1]), ConvergenceError, `${equations}`);
  }
  assert.throws(() => solveNonlinear(([a, b]) => [a + b - 1, 1e-20 * (a + b - 2)], [0, 0]), /found no root/);
  assert.throws(() => solveNonlinear(([x]) => [x - 3], [0], { upper: 2 }), /found no root/);
  assertClose(solveNonlinear(([x]) => [x * x - 4], [-1], { lower: 0 }).x, [2], 1e-15);
  assertClose(solveNonlinear(([x]) => [x * x], [1]).x, [0], 1e-15);
  assertClose(solveNonlinear(([x]) => [(x - 1) ** 3], [3]).x, [1], 1e-9);
  assertClose(solveNonlinear(([x]) => [exp(x) - 1], [3]).x, [0], 1e-15);
  assertClose(solveNonlinear(([x]) => [exp(x) - 2], [100]).x, [Math.LN2], 1e-15);
  assertClose(solveNonlinear(([x]) => [x * x - 2 + 1e-8 * sin(1e17 * x)], [3]).x, [Math.SQRT2], 1e-7);
  assertClose(solveNonlinear(([x]) => [x * x - 2], [3], { jacobian: ([x]) => [[2 * x]] }).x, [Math.SQRT2], 3e-16);
  assert.throws(() => solveNonlinear(([x]) => [x, x], [1]), DimensionError);
});

const expand = (roots) =>
  roots.reduce((product, root) => [...product, 0].map((value, k) => value - root * (product[k - 1] ?? 0)), [1]);

Deno.test("polynomialRoots finds roots of very different sizes, each to its own precision", () => {
  for (const roots of [[1, 2, 3], [-1e-150, 1, 1e150], [1e-20, 1e-10, 1, 1e10, 1e20], [-3, 0, 0, 5], []]) {
    const { re, im } = polynomialRoots([0, ...expand(roots)]);
    assertRelative(re, roots, 2e-15);
    assert.deepEqual([...im], roots.map(() => 0));
  }
  assertClose(polynomialRoots(expand([1, 1, 1, 2])).re, [1, 1, 1, 2], 1e-4);
  const wilkinson = Array.from({ length: 15 }, (_, k) => k + 1);
  assertClose(polynomialRoots(expand(wilkinson)).re, wilkinson, 1e-4);
  assertRelative(polynomialRoots([1e-300, 0, -4e-300]).re, [-2, 2], 3e-16);
  assertClose(polynomialRoots([1, -3, 4, -2]).im.toSorted(), [-1, 0, 1], 1e-15);
  assert.throws(() => polynomialRoots([0, 0]), /every number is a root/);
  assert.throws(() => polynomialRoots([1e-300, 1e300]), /beyond the range/);
  assert.throws(() => polynomialRoots([1, NaN]), ArgumentError);
});

Deno.test("the roots of a polynomial are closed under conjugation, and multiply out to it", () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 16 }), fc.nat(), (degree, seed) => {
    const random = new Random("test", seed);
    const coefficients = [1, ...Array.from({ length: degree }, () => random.integer(7) - 3)];
    const { re, im } = polynomialRoots(coefficients);
    assert.ok(re.every((value, k) => re.some((other, i) => other === value && im[i] === -im[k])));
    const product = [...re].reduce(
      (terms, value, k) =>
        [...terms, new Complex(0)].map((term, i) => term.sub(terms[i - 1]?.mul({ re: value, im: im[k] }) ?? 0)),
      [new Complex(1)],
    );
    // A double root is known to half the digits.
    assertClose(product.map((term) => term.re), coefficients, 1e-6);
  }));
  const { re, im } = polynomialRoots([1, ...new Array(99).fill(0), -1]);
  const turns = [...re].map((value, k) => Math.atan2(im[k], value) * 50 / PI).sort((a, b) => a - b);
  assertClose(turns, turns.map((_, k) => k - 49), 1e-13);
});

import { assertClose } from "@sauro/sci/check";
import * as special from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertRelative, between, grid } from "./support.ts";

const { besselJ0, besselJ1, besselJn, besselY0, besselY1, besselYn, gamma, pone, pzero, qone, qzero } = special;

Deno.test("Bessel functions: special cases", () => {
  const x = [Infinity, -Infinity, 0, NaN];
  assert.deepEqual(x.map(besselJ0), [0, 0, 1, NaN]);
  assert.deepEqual(x.map(besselJ1), [0, 0, 0, NaN]);
  for (const n of [0, 1, 2, -3, 5000]) assert.deepEqual(x.map((v) => besselJn(n, v)), [0, 0, +(n === 0), NaN]);
  for (const f of [besselY0, besselY1, ...[0, 1, 7, -2, 5000].map((n) => (v) => besselYn(n, v))]) {
    assert.deepEqual([...x, -0, -1].map(f), [0, NaN, -Infinity, NaN, -Infinity, NaN]);
  }
  assert.equal(besselYn(-3, 0), Infinity);
});

Deno.test("Bessel functions: symmetries in the order and the argument", () => {
  for (const x of [0.3, 5, 40]) {
    assert.deepEqual([besselJ0(-x), besselJ1(-x)], [besselJn(0, x), -besselJn(1, x)]);
    for (const n of [1, 2, 3, 50]) {
      const j = besselJn(n, x), sign = (-1) ** n;
      assert.deepEqual([besselJn(-n, x), besselJn(n, -x), besselJn(-n, -x)], [sign * j, sign * j, j]);
      assert.equal(besselYn(-n, x), sign * besselYn(n, x));
    }
  }
});

Deno.test("Bessel functions: tiny arguments, underflow and overflow", () => {
  for (const x of [1e-300, 1e-20, 1e-9]) assertRelative(besselJ1(x), x / 2, 3e-16);
  assertRelative(besselJn(3, 1e-100), 1e-300 / 48, 1e-15);
  assertRelative(besselYn(3, 1e-100), -16e300 / Math.PI, 1e-15);
  for (const [n, x] of [[2, 5e-324], [1000, 1], [1001, 1e-300], [1e9, 9e8], [2e9, 3]]) {
    assert.deepEqual([besselJn(n, x), besselYn(n, x)], [0, -Infinity]);
  }
});

Deno.test("orders 0 and 1 satisfy the Wronskian", () => {
  for (const x of grid(0, 70)) {
    assertRelative(besselJ1(x) * besselY0(x) - besselJ0(x) * besselY1(x), 2 / (Math.PI * x), 2e-15);
  }
});

Deno.test("every order satisfies the Wronskian, around the turning point and far beyond it", () => {
  const wronskian = (n, x) => {
    // The two products are each about ∛n times their difference at the turning point.
    const value = besselJn(n + 1, x) * besselYn(n, x) - besselJn(n, x) * besselYn(n + 1, x);
    assertRelative(value, 2 / Math.PI / x, 1e-13 * Math.cbrt(n));
  };
  fc.assert(
    fc.property(between(7, 30.99), between(-20, 20), between(0, 280), (bits, offset, digits) => {
      const n = Math.round(2 ** bits);
      wronskian(n, n + offset * Math.cbrt(n));
      wronskian(n, n * 10 ** digits);
    }),
    { numRuns: 300 },
  );
});

Deno.test("the largest order has its limiting value at x = n", () => {
  const n = 2 ** 31 - 1, limit = Math.cbrt(2 / 9 / n) / gamma(2 / 3);
  // The next term of the expansion is about n^(−4/3)/80 of the first.
  assertRelative(besselJn(n, n), limit, 1e-12);
  assertRelative(besselYn(n, n), -Math.sqrt(3) * limit, 1e-12);
});

Deno.test("Hankel's P and Q", () => {
  const at = (x) => [pzero, qzero, pone, qone].map((f) => f(x));
  assertClose(at(5), [0.9973399856832, -0.02447173723323, 1.0044890066, 0.07425102045107], 1e-12);
  assert.deepEqual(at(Infinity), [1, -0, 1, 0]);
  for (const x of [1.999, -5, NaN]) assert.deepEqual(at(x), [NaN, NaN, NaN, NaN]);
  for (const x of [2, ...grid(2, 70)]) assertClose(pzero(x) * pone(x) + qzero(x) * qone(x), 1, 5e-16);
});

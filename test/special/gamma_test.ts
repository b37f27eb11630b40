import { Complex } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { beta, cgamma, clogGamma, digamma, gamma, logGamma, logGammaSign, psi } from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertRelative, between, grid } from "./support.ts";

Deno.test("gamma: special cases, overflow and underflow", () => {
  assert.deepEqual([Infinity, 0, -0, 171.7, 172, 1e300].map(gamma), [1, 1, -1, 1, 1, 1].map((s) => s * Infinity));
  for (const x of [-1, -170, -(2 ** 52) - 1, -1e300, -Infinity, NaN]) assert.equal(gamma(x), NaN);
  assert.deepEqual([-190.5, -191.5, -1e10 - 0.5, -1e10 - 1.5].map(gamma), [-0, 0, -0, 0]);
  assert.deepEqual([5e-324, -5e-324].map(gamma), [Infinity, -Infinity]);
  assert.ok(gamma(171.62) > 1e308 && gamma(171.62) < Infinity);
});

Deno.test("gamma gives correctly rounded factorials", () => {
  for (let n = 1, factorial = 1n; n <= 171; factorial *= BigInt(n++)) assert.equal(gamma(n), Number(factorial));
});

Deno.test("gamma, logGamma and digamma satisfy their recurrences", () => {
  for (const x of grid(-20, 170)) {
    assertRelative(gamma(x + 1), x * gamma(x), 2e-15);
    const { value, sign } = logGammaSign(x);
    assertClose(value, Math.log(sign * gamma(x)), 1e-15 * Math.max(1, Math.abs(value)));
    assertClose(digamma(x + 1) - 1 / x, digamma(x), 2e-15 * Math.max(1, Math.abs(digamma(x)), Math.abs(1 / x)));
  }
});

Deno.test("logGamma: special cases and signs", () => {
  assert.deepEqual([1, 2, -Infinity, NaN].map(logGamma), [0, 0, -Infinity, NaN]);
  for (const x of [Infinity, 0, -0, -3, -1e300, 1e308]) assert.equal(logGamma(x), Infinity);
  const signs = [0, -0, -0.5, -1, -1.5, -(2 ** 40) - 0.5, NaN, -Infinity].map((x) => logGammaSign(x).sign);
  assert.deepEqual(signs, [1, -1, -1, 1, 1, -1, 1, 1]);
  assertRelative(logGamma(5e-324), 1074 * Math.LN2, 3e-16);
});

Deno.test("digamma: poles and known values", () => {
  for (const x of [0, -0, -1, -1e300, -Infinity, NaN]) assert.equal(psi(x), NaN);
  assert.deepEqual([Infinity, 5e-324, -5e-324].map(digamma), [Infinity, -Infinity, Infinity]);
  assertRelative(psi(1), -0.5772156649015329, 3e-16);
  assertRelative(digamma(1.4616321449683622), -9.241265521729427e-17, 1e-15);
});

Deno.test("complex gamma: the left half-plane, the real axis and the cut", () => {
  assertClose(cgamma(new Complex(-0.5, 1)), new Complex(-0.4602521504508, -0.07056854203528), 1e-13);
  assertClose(clogGamma({ re: -0.5, im: 1 }), new Complex(-0.7643624198615, -2.989451660138), 1e-12);
  assert.deepEqual([cgamma(5), clogGamma(1), cgamma(-2).re], [new Complex(24), new Complex(0), NaN]);
  for (const side of [1, -1]) {
    for (const re of [-0.5, -2.5, -7.25]) {
      assertClose(clogGamma({ re, im: side * 0 }), clogGamma({ re, im: side * 1e-200 }), 1e-14);
    }
  }
});

Deno.test("complex gamma: extreme arguments", () => {
  for (const f of [cgamma, clogGamma]) {
    for (const [re, im] of [[NaN, 1], [1, NaN], [Infinity, 1], [1, Infinity]]) assert.equal(f({ re, im }).re, NaN);
    const sizes = [5e-324, 1e-200, 0.5, 3, 200, 1e17, 1e200].flatMap((size) => [size, -size]);
    for (const re of sizes) {
      for (const im of sizes) {
        const value = f({ re, im });
        assert.ok(!Number.isNaN(value.re) && !Number.isNaN(value.im), `${f.name}(${re}, ${im}) is ${value}`);
      }
    }
  }
  assert.equal(cgamma({ re: 1, im: 1e308 }).abs(), 0);
  assert.equal(cgamma({ re: 1e308, im: 1 }).abs(), Infinity);
  assertRelative(cgamma({ re: 172, im: 1e-10 }).im, gamma(171) * 1e-10 * 171 * digamma(172), 1e-13);
});

Deno.test("complex gamma satisfies its recurrence, and its logarithm never jumps", () => {
  fc.assert(fc.property(between(-30, 30), between(-30, 30), (re, im) => {
    const z = new Complex(re, im);
    assertRelative(cgamma(z.add(1)), cgamma(z).mul(z), 3e-14);
    assertClose(clogGamma(z.add(1)), clogGamma(z).add(z.log()), 1e-13);
  }));
});

Deno.test("beta: poles, limits and extreme sizes", () => {
  const cases = [
    [0, 2, Infinity],
    [-0, 2, -Infinity],
    [0, -0.5, Infinity],
    [0, 1e-320, Infinity],
    [0, -1e-320, Infinity],
    [-2, 0.5, NaN],
    [-2, -2.5, NaN],
    [-2, 3, NaN],
    [-2, 1, -0.5],
    [-0.5, -0.5, 0],
    [Infinity, 2, 0],
    [Infinity, Infinity, 0],
    [Infinity, -0.5, -Infinity],
    [-Infinity, 1, NaN],
    [NaN, 1, NaN],
    [1e308, 1e308, 0],
  ];
  for (const [a, b, expected] of cases) assert.deepEqual([beta(a, b), beta(b, a)], [expected, expected], `${a}, ${b}`);
  assertRelative(beta(0.5, 0.5), Math.PI, 1e-15);
  assertRelative(beta(-5, 2), 1 / 20, 1e-15);
  for (const x of [1e-300, 1e-50, 169.5, 1e15, 1e300, Number.MAX_VALUE]) assertRelative(beta(x, 1), 1 / x, 1e-15);
});

Deno.test("beta(a, b) = beta(a + 1, b) + beta(a, b + 1)", () => {
  fc.assert(fc.property(between(0, 256), between(0, 128), (a, b) => {
    assertRelative(beta(a + 1, b) + beta(a, b + 1), beta(a, b), 3e-15);
  }));
});

import { ArgumentError, Complex } from "@sauro/sci";
import { assertClose, assertDerivative } from "@sauro/sci/check";
import * as s from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertRelative, between } from "./support.ts";

Deno.test("steps and ramps, on and beside their edges", () => {
  const x = [-Infinity, -0.5, -0, 0.25, 0.5, Infinity, NaN];
  assert.deepEqual(x.map(s.sign), [-1, -1, 0, 1, 1, 1, NaN]);
  assert.deepEqual(x.map(s.heav), [0, 0, 0.5, 1, 1, 1, NaN]);
  assert.deepEqual(x.map(s.ramp), [0, 0, 0, 0.25, 0.5, Infinity, NaN]);
  assert.deepEqual(x.map(s.rect), [0, 0.5, 1, 1, 0.5, 0, NaN]);
  assert.deepEqual(x.map((v) => s.boxcar(v, 0, Infinity)), [0, 0, 0.5, 1, 1, 0.5, NaN]);
});

Deno.test("hat and its derivative", () => {
  const x = [-2, -1, 0, 1, 2, 3, Infinity, NaN];
  assert.deepEqual(x.map((v) => s.hat(v, 1, 10, 6, 2)), [10, 10, 13, 16, 13, 10, 10, NaN]);
  assert.deepEqual(x.map((v) => s.hatd1(v, 1, 10, 6, 2)), [0, 0, 3, 0, -3, 0, 0, NaN]);
  assert.throws(() => s.hat(0, 0, 0, 1, 0), /hat: l must be a positive number, but is 0/);
});

const ramps = (x, beta) => [s.sramp, s.srampd1, s.srampd2].map((f) => f(x, beta));
const absolutes = (x, eps) => [s.sabs, s.sabsD1, s.sabsD2].map((f) => f(x, eps));

Deno.test("smooth functions: known values and extremes", () => {
  assertClose(ramps(0.5, 2), [0.6566308437591, 0.73105857863, 0.393223866483], 1e-12);
  assertClose(absolutes(-0.5, 0.1), [5 / 12, -35 / 36, 5 / 54], 3e-16);
  assert.deepEqual([ramps(1e300, 1e300), ramps(-1e300, 5)], [[1e300, 1, 0], [0, 0, 0]]);
  assert.deepEqual([absolutes(-1e300, 1), absolutes(0, 0.5), absolutes(-3, 0)], [[1e300, -1, 0], [0, 0, 4], [
    3,
    -1,
    0,
  ]]);
  assert.deepEqual([absolutes(0, 0), absolutes(Infinity, 1)], [[0, 0, Infinity], [Infinity, 1, 0]]);
  assert.deepEqual([...ramps(NaN, 1), ...absolutes(NaN, 1), ...absolutes(NaN, 0)], Array(9).fill(NaN));
  assert.deepEqual([-Infinity, 0, 800, NaN].map(s.logistic), [0, 0.5, 1, NaN]);
  for (const tail of [s.logistic(-700), s.logisticD1(700), s.sramp(-700, 1)]) {
    assertRelative(tail, Math.exp(-700), 3e-16);
  }
  assert.throws(() => s.sramp(1, 0), /sramp: beta must be a finite number other than 0/);
  assert.throws(() => s.sabs(1, -1), /sabs: eps must be a finite number ≥ 0/);
});

Deno.test("the derivatives of the smooth functions match finite differences", () => {
  fc.assert(fc.property(between(0.1, 4), fc.constantFrom(-1, 1), between(0.5, 3), (size, side, parameter) => {
    const x = side * size;
    assertDerivative(s.logisticD1(x), s.logistic, x, 1e-8);
    for (const family of [ramps, absolutes]) {
      for (const k of [0, 1]) assertDerivative(family(x, parameter)[k + 1], (t) => family(t, parameter)[k], x, 1e-8);
    }
  }));
});

Deno.test("angles are never negative", () => {
  const points = [[0, 1], [-0, 1], [1, 1], [1, 0], [0, -1], [-0, -1], [-1, 0], [-1e-300, 1e300]];
  const degrees = [0, 0, 45, 90, 180, 180, 270, 360];
  assert.deepEqual(points.map(([y, x]) => s.atan2pdeg(y, x)), degrees);
  assertClose(points.map(([y, x]) => s.atan2p(y, x)), degrees.map((d) => d * Math.PI / 180), 1e-15);
});

Deno.test("sinc, Euler's formula and the superquadric functions", () => {
  assert.deepEqual([0, -Infinity, NaN, Math.PI / 2].map(s.sinc), [1, 0, NaN, 2 / Math.PI]);
  assertClose(s.expPix(Math.PI / 6), new Complex(Math.sqrt(0.75), 0.5), 3e-16);
  assert.deepEqual([s.expMix(2), s.expMix(0)], [s.expPix(2).conj(), new Complex(1)]);
  assertClose([s.suqcos(2 * Math.PI / 3, 2), s.suqsin(-Math.PI / 6, 3), s.suqsin(0, -1)], [-0.25, -0.125, 0], 1e-15);
});

Deno.test("error estimates", () => {
  const ε = Number.EPSILON;
  for (const [estimate, f] of [[s.sinE, s.sin], [s.cosE, s.cos]]) {
    for (const [x, relative] of [[-4, 2 * ε], [6e6, 2 * ε], [2 ** 30, 2 ** -22], [-1e16, 1]]) {
      assert.deepEqual(estimate(x), { value: f(x), error: relative * Math.abs(f(x)) });
    }
  }
  assert.deepEqual(s.hypotE(3, -4), { value: 5, error: 10 * ε });
  for (const scale of [2 ** 1000, 2 ** -1060]) assert.equal(s.hypot(3 * scale, 4 * scale), 5 * scale);
  assert.equal(s.hypot(1.5e308, 1.5e308), Infinity);
});

Deno.test("powers, negative ones included", () => {
  assert.deepEqual([s.pow2(-3), s.pow3(-3), s.powp(-2, 11), s.powp(0, 0)], [9, -27, -2048, 1]);
  for (let n = -9, power = new Complex(0, -(2 ** -9)); n <= 9; n++, power = power.mul(new Complex(0, 2))) {
    assert.ok(s.imagXPowN(2, n).equals(power) && s.imagPowN(n).equals(power.div(2 ** n)), `n = ${n}`);
    assert.equal(s.negOnePowN(n), (-1) ** n);
  }
  assert.deepEqual([s.imagPowN(2 ** 53 - 1), s.imagXPowN(1e200, 2)], [new Complex(0, -1), new Complex(-Infinity, 0)]);
  assert.throws(() => s.powp(2, -1), ArgumentError);
});

Deno.test("every function refuses an argument that is not a number, and names itself", () => {
  for (const [name, f] of Object.entries(s)) {
    for (let position = 0; position < f.length; position++) {
      for (const bad of ["2", undefined, null, [2]]) {
        const args = Array(f.length).fill(2).with(position, bad);
        assert.throws(() => f(...args), { name: "ArgumentError", message: new RegExp(`^${name}: `) });
      }
    }
  }
});

Deno.test("every function of extreme numbers returns, or throws an ArgumentError", () => {
  const sizes = [0, 5e-324, 0.5, 3, 2 ** 31 - 1, 2 ** 53 - 1, Number.MAX_VALUE, Infinity, NaN].flatMap((v) => [v, -v]);
  for (const f of Object.values(s)) {
    for (const a of sizes) {
      for (const b of f.length > 1 ? sizes : [0]) {
        try {
          assert.notEqual(f(a, b, b, b, b), undefined);
        } catch (error) {
          assert.ok(error instanceof ArgumentError, `${f.name}(${a}, ${b}): ${error}`);
        }
      }
    }
  }
});

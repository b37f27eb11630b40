import {
  assertClose,
  assertDerivative,
  assertGradient,
  assertJacobian,
  assertTangent,
  centralDeriv,
} from "@sauro/sci/check";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const fails = (action, message) => assert.throws(action, { name: "CheckError", message });

Deno.test("centralDeriv is the five-point rule, with its errors", () => {
  // For x⁵ at 0, D(h) = h⁴.
  const { value, truncationError } = centralDeriv((x) => x ** 5, 0, 1);
  assert.deepEqual([value, truncationError], [-0.25, 1.25]);
  assertClose(centralDeriv((x) => x ** 4, 2, 0.5).value, 32, 1e-14);
  for (const h of [1e-1, 1e-4, 1e-8, 1e-12]) {
    const estimate = centralDeriv(Math.exp, 1, h);
    assertClose(estimate.value, Math.E, estimate.roundingError + estimate.truncationError);
    assertClose(estimate.roundingError * h, 3e-15, 1e-15);
  }
});

Deno.test("assertDerivative accepts the derivative and refuses one that is 1e-8 off", () => {
  fc.assert(
    fc.property(fc.double({ min: -20, max: 20, noNaN: true }), fc.constantFrom(undefined, 0.1, 1), (x, step) => {
      assertDerivative(3 * Math.cos(3 * x), (t) => Math.sin(3 * t), x, 1e-9, { step });
      fails(
        () => assertDerivative(3 * Math.cos(3 * x) + 1e-8, (t) => Math.sin(3 * t), x, 1e-9, { step }),
        /difference/,
      );
    }),
  );
});

Deno.test("the step shrinks past a domain's edge, a kink and a fast oscillation", () => {
  assertDerivative(1e4, Math.log, 1e-4, 1e-6);
  assertDerivative(1, Math.abs, 1e-4, 1e-12);
  assertDerivative(1e4, (x) => Math.sin(1e4 * x), 0, 1e-6);
  assertDerivative(Math.cos(1), (x) => 1e4 + Math.sin(x) - 1e4, 1, 1e-7);
  fails(() => assertDerivative(0, () => NaN, 0, 1), /expected NaN/);
});

Deno.test("assertGradient", () => {
  const f = ([x, y]) => x * x * Math.exp(y), x = Float64Array.of(3, 0);
  assertGradient([6, 9], f, x, 1e-10);
  assert.deepEqual([...x], [3, 0]);
  fails(() => assertGradient([6, 8], f, x, 1e-10), /^assertGradient: worst at \[1\]: actual 8/);
  fails(() => assertGradient([6], f, x, 1e-10), /length 1/);
});

Deno.test("assertTangent, with a function that reuses its output", () => {
  const out = new Float64Array(2), f = (t) => Object.assign(out, [Math.cos(t), t ** 3]);
  assertTangent([-Math.sin(2), 12], f, 2, 1e-10);
  fails(() => assertTangent([Math.sin(2), 12], f, 2, 1e-10), /^assertTangent: worst at \[0\]/);
});

Deno.test("assertJacobian has a row for each component", () => {
  const f = ([x, y]) => [x * y, x + y, y * y];
  assertJacobian([[3, 2], [1, 1], [0, 6]], f, [2, 3], 1e-10);
  fails(() => assertJacobian([[3, 2], [1, 1], [1, 6]], f, [2, 3], 1e-10), /^assertJacobian: worst at \[2\]\[0\]/);
  fails(() => assertJacobian([[3, 1, 0], [2, 1, 6]], f, [2, 3], 1e-10), /length 2/);
});

Deno.test("derivative checks refuse misuse", () => {
  assert.throws(() => centralDeriv(Math.sin, 1, 0), /ArgumentError: centralDeriv: h/);
  assert.throws(() => centralDeriv(Math.sin, 1e20, 1), /ArgumentError: .*too small/);
  assert.throws(() => centralDeriv(() => "1", 0, 1), /ArgumentError: centralDeriv: f\(x\)/);
  assert.throws(() => assertDerivative(0, () => {}, 0, 1), /ArgumentError: assertDerivative: f\(x\)/);
  assert.throws(() => assertGradient([], () => 1, [], 1), /DimensionError: .*nothing to check/);
  assert.throws(() => assertTangent([0], () => [], 0, 1), /DimensionError: .*nothing to check/);
  assert.throws(() => assertTangent([0], (t) => t > 0 ? [1] : [1, 2], 0, 1), /DimensionError: assertTangent: f\(x\)/);
});

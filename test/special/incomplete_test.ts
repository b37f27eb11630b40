import { ArgumentError } from "@sauro/sci";
import * as special from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertRelative, between } from "./support.ts";

const { erf, erfc, incompleteBeta, incompleteGamma, inverseErf, inverseErfc } = special;
const { upperIncompleteBeta, upperIncompleteGamma } = special;

Deno.test("incomplete functions at and beyond the ends of their domains", () => {
  assert.deepEqual([0, Infinity, -1, NaN].map((x) => incompleteGamma(2, x)), [0, 1, NaN, NaN]);
  assert.deepEqual([0, Infinity].map((x) => upperIncompleteGamma(2, x)), [1, 0]);
  assert.deepEqual([0, -1, NaN, Infinity].map((a) => incompleteGamma(a, 1)), [NaN, NaN, NaN, 0]);
  assert.deepEqual([0, 1, -0.1, 1.1, NaN].map((x) => incompleteBeta(2, 3, x)), [0, 1, NaN, NaN, NaN]);
  assert.deepEqual([0, 1].map((x) => upperIncompleteBeta(2, 3, x)), [1, 0]);
  assert.deepEqual([0, NaN, Infinity].map((b) => incompleteBeta(2, b, 0.5)), [NaN, NaN, NaN]);
  assert.deepEqual([0, -0, 1, -1, 1.5, NaN].map(inverseErf), [0, -0, Infinity, -Infinity, NaN, NaN]);
  assert.deepEqual([0, 1, 2, -1, 3].map(inverseErfc), [Infinity, 0, -Infinity, NaN, NaN]);
  assert.throws(() => incompleteBeta(1, 2), ArgumentError);
});

Deno.test("incomplete functions reduce to closed forms", () => {
  fc.assert(fc.property(between(0, 1), between(0, 40), (x, a) => {
    assertRelative(incompleteGamma(0.5, a), erf(Math.sqrt(a)), 1e-14);
    assertRelative(upperIncompleteGamma(2, a), (1 + a) * Math.exp(-a), 1e-14);
    assertRelative(incompleteBeta(a, 1, x), x ** a, 1e-14);
    assertRelative(upperIncompleteBeta(a, 1, x), -Math.expm1(a * Math.log(x)), 1e-14);
    assertRelative(erfc(inverseErfc(x)), x, 1e-14);
  }));
});

Deno.test("the two tails are probabilities that sum to 1 and move one way, at shapes of any size", () => {
  const shapes = [5e-324, 1e-300, 1e-30, 0.3, 1, 20, 1e8, 1e10, 1e40, 1e300, Number.MAX_VALUE];
  const points = [5e-324, 1e-300, 1e-20, 0.3, 0.5, 1 - 1e-16, 1, 50, 1e15, 1e300];
  const check = (label, xs, lower, upper) => {
    let previous = 0;
    for (const x of xs.toSorted((p, q) => p - q)) {
      const holds = lower(x) >= previous * (1 - 1e-13) && upper(x) >= 0 && Math.abs(lower(x) + upper(x) - 1) < 1e-13;
      assert.ok(holds, `${label} at ${x}`);
      previous = lower(x);
    }
  };
  for (const a of shapes) {
    check(a, [...points, a], (x) => incompleteGamma(a, x), (x) => upperIncompleteGamma(a, x));
    for (const b of shapes) {
      const shares = [...points.filter((x) => x <= 1), 1 / (1 + b / a)];
      check([a, b], shares, (x) => incompleteBeta(a, b, x), (x) => upperIncompleteBeta(a, b, x));
    }
  }
});

Deno.test("the continued fractions keep their digits beside the mean, where they are longest", () => {
  const upper = upperIncompleteBeta(422976560.1053102, 8035505161648.642, 0.00005263568505257974);
  assertRelative(upper, 0.4995574106198544, 2e-14);
  assertRelative(incompleteGamma(9e8, 9e8), 0.5000044326920045, 2e-14);
});

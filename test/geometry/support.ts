import { assertClose, assertJacobian } from "@sauro/sci/check";
import { Nurbs } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const lists = (arrays) => arrays.map((array) => [...array]);
export const refuses = (call, name, message) => assert.throws(call, { name, message });

/** Multiples of 1/1000, which avoid the subnormals that fast-check is fond of. */
export const decimal = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
export const arrayOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Knot vectors of every kind: clamped or not, uneven, and with repeated inner knots. */
export const anyBasis = fc.record({
  degree: fc.integer({ min: 0, max: 4 }),
  clamped: fc.boolean(),
  start: decimal(-2, 2),
  inner: fc.array(fc.tuple(decimal(0.25, 2), fc.integer({ min: 1, max: 4 })), { maxLength: 3 }),
}).map(({ degree, clamped, start, inner }) => {
  const knots = range(degree + 1).map((i) => clamped ? start : start + (i - degree) / 2);
  for (const [step, times] of inner) knots.push(...Array(Math.min(times, degree + 1)).fill(knots.at(-1) + step));
  const end = knots.at(-1) + 1;
  return { degree, knots: [...knots, ...range(degree + 1).map((i) => clamped ? end : end + i / 3)] };
});

export const anyNurbs = fc.tuple(fc.array(anyBasis, { minLength: 1, maxLength: 3 }), fc.nat()).map(([bases, seed]) => {
  const count = bases.reduce((total, { degree, knots }) => total * (knots.length - degree - 1), 1);
  const control = Matrix.random(count, 4, { seed }).add([-0.5, -0.5, -0.5, 0.5]);
  return new Nurbs(bases.map(({ degree }) => degree), bases.map(({ knots }) => knots), control);
});

/** Reference coordinates, with the ends and the middle made likely. */
export const anyReference = arrayOf(fc.oneof(decimal(-1, 1), fc.constantFrom(-1, 0, 1)), 3);
export const knotValues = (nurbs, r) => range(nurbs.gnd).map((d) => nurbs.uFromR(d, r[d]));

/** Checks the first and second derivatives that `evaluate(u)` gives against differences. */
export function assertDerivs(evaluate, u, tolerance) {
  const { first, second } = evaluate(u);
  assertJacobian(Matrix.fromColumns(first), (at) => evaluate(at).x, u, tolerance);
  second.forEach((row, i) => {
    assertJacobian(Matrix.fromColumns(row), (at) => evaluate(at).first[i], u, tolerance);
    row.forEach((vector, j) => assertClose(vector, second[j][i], 1e-14));
  });
}

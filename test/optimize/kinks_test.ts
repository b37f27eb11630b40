// Costs with many kinks, built so that their minimum is known.

import { Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul } from "@sauro/sci/linalg";
import { conjugateGradient, lbfgs, powell } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";

/**
 * Σ loss(aᵢ·x − bᵢ), for a loss of slope `left` below zero and 1 above. At a chosen point n residuals are zero, and the
 * last row makes the slopes cancel with theirs strictly between `left` and 1, so that point is the minimum.
 */
function kinkedProblem(n, left, seed) {
  const random = new Random("test", seed);
  const slopeAt = (residual) => residual > 0 ? 1 : left;
  const residuals = Array.from({ length: 3 * n }, (_, i) => i < n ? 0 : random.normal());
  const slopes = residuals.map((r) => r === 0 ? left + (1 - left) * (0.1 + 0.8 * random.uniform()) : slopeAt(r));
  const rows = residuals.map(() => Array.from({ length: n }, () => random.normal()));
  const a = Matrix.from([...rows, matmul(Matrix.from(rows).transpose(), slopes).map((value) => -value)]);
  const transposed = a.transpose();
  const best = Array.from({ length: n }, () => random.normal());
  const b = matmul(a, best).map((value, i) => value - (residuals[i] ?? 1));
  const residualsAt = (x) => matmul(a, x).map((value, i) => value - b[i]);
  const cost = (x) => residualsAt(x).reduce((total, residual) => total + slopeAt(residual) * residual, 0);
  const gradient = (x) => matmul(transposed, residualsAt(x).map(slopeAt));
  return { cost, gradient, start: new Float64Array(n), least: cost(best) };
}

for (const [name, left] of [["absolute deviations", -1], ["hinges", 0]]) {
  Deno.test(`a sum of ${name} in 20 unknowns is minimised, and a tolerance is kept`, () => {
    const { cost, gradient, start, least } = kinkedProblem(20, left, 1);
    for (const method of [lbfgs, conjugateGradient]) {
      assertClose(method(cost, start, { gradient }).minCost, least, 0, { relative: 1e-10 });
      assertClose(method(cost, start, { gradient, tolerance: 1e-4 }).minCost, least, 0, { relative: 1e-4 });
    }
  });
}

Deno.test("many kinks need no gradient", () => {
  const { cost, start, least } = kinkedProblem(20, -1, 2);
  assertClose(lbfgs(cost, start).minCost, least, 0, { relative: 1e-8 });
  const few = kinkedProblem(10, 0, 3);
  assertClose(powell(few.cost, few.start, { tolerance: 1e-4 }).minCost, few.least, 0, { relative: 1e-4 });
});

Deno.test("with too many unknowns to follow ridges, a small gain among kinks is not taken for convergence", () => {
  const signal = Array.from({ length: 210 }, (_, i) => Math.sin(i * i));
  const jump = (x, i) => i > 0 && i < x.length ? x[i] - x[i - 1] : 0;
  const cost = (x) =>
    x.reduce((total, value, i) => total + Math.abs(value - signal[i]) + 0.7 * Math.abs(jump(x, i)), 0);
  const gradient = (x) =>
    x.map((value, i) => Math.sign(value - signal[i]) + 0.7 * (Math.sign(jump(x, i)) - Math.sign(jump(x, i + 1))));
  const options = { gradient, tolerance: 1e-2, requireConvergence: false };
  assert.equal(lbfgs(cost, signal.map(() => 0.1), options).converged, false);
});

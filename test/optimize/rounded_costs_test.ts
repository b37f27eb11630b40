// A cost that is rounded more coarsely than a double is minimised as far as its own rounding allows.

import { assertClose } from "@sauro/sci/check";
import { lstsq, matmul, Matrix } from "@sauro/sci/linalg";
import { conjugateGradient, lbfgs, powell } from "@sauro/sci/optimize";

const sum = (x, term) => x.reduce((total, value, i) => total + term(value, i), 0);

Deno.test("a cost of six digits is not taken to be level between its stairs", () => {
  for (let seed = 0; seed < 12; seed++) {
    const [centre, start, logWeights] = Matrix.random(3, 3, { seed, distribution: "normal" }).toArray();
    const term = (x, i) => Math.exp(logWeights[i]) * (x[i] - centre[i] + 0.3 * (x[i - 1] ?? 0)) ** 2;
    const cost = (x) => Number((1 + sum(x, (_, i) => term(x, i))).toPrecision(6));
    for (const method of [lbfgs, conjugateGradient, powell]) assertClose(method(cost, start).minCost, 1, 1e-4);
  }
});

Deno.test("a cost and a gradient in single precision are minimised, in many unknowns", () => {
  const a = Matrix.random(60, 20, { distribution: "normal" });
  const b = Matrix.random(1, 60, { seed: 1 }).data;
  const residuals = (x) => matmul(a, Float32Array.from(x)).map((value, i) => value - b[i]);
  const cost = (x) => Math.fround(sum(residuals(x), (value) => value * value));
  const gradient = (x) => Float32Array.from(matmul(residuals(x), a), (value) => 2 * value);
  for (const method of [lbfgs, conjugateGradient]) {
    assertClose(method(cost, new Float64Array(20), { gradient }).x, lstsq(a, b).x, 1e-3);
  }
});

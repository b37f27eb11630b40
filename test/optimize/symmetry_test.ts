// Where the minima form a line, a search ends on it near the start, and spares the objective wild values.

import { assertClose } from "@sauro/sci/check";
import { conjugateGradient, lbfgs, powell } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";

const { abs, exp, log, max } = Math;
const sum = (x, term) => x.reduce((total, value, i) => total + term(value, i), 0);

function forEachRun(n, check) {
  const random = new Random("test", 1);
  for (let run = 0; run < 4; run++) {
    const start = Array.from({ length: n }, () => random.uniform());
    const weights = start.map((_, i) => i + 1 + random.uniform() / 2);
    for (const method of [lbfgs, conjugateGradient, powell]) check(method, start, weights);
  }
}

Deno.test("a softmax, which ignores a shift of all its inputs, is fitted without underflow", () => {
  forEachRun(3, (method, start, counts) => {
    const total = sum(counts, (count) => count);
    const shares = (logits) => logits.map((logit) => exp(logit - log(sum(logits, exp))));
    const cost = (logits) => sum(logits, (logit, i) => counts[i] * (log(sum(logits, exp)) - logit));
    const { x } = method(cost, start);
    assertClose(shares(x), counts.map((count) => count / total), 1e-7);
    assert.ok(max(...x.map(abs)) < 10);
  });
});

Deno.test("a Rayleigh quotient, which ignores the scale of its input, is minimised without running off", () => {
  forEachRun(4, (method, start, diagonal) => {
    const quotient = (x) => sum(x, (value, i) => diagonal[i] * value * value) / sum(x, (value) => value * value);
    const { x, minCost } = method(quotient, start);
    assertClose(minCost, diagonal[0], 1e-13);
    assert.ok(abs(x[0]) < 1000, `${method.name} ends at ${x[0]}`);
  });
});

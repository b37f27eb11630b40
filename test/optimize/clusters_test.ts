// Everyday costs that punish a bold step: atoms that can be flung apart, angles, and objectives that throw.

import { assertClose } from "@sauro/sci/check";
import { conjugateGradient, lbfgs } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";

const { abs, cos, log, max, sin, sqrt } = Math;
const sum = (x, term) => x.reduce((total, value, i) => total + term(value, i), 0);

/** Runs both gradient methods from `count` seeded problems, with the gradient too where there is one. */
function forEachMinimum(count, problemOf, check) {
  for (let seed = 0; seed < count; seed++) {
    const { cost, gradient, start } = problemOf(new Random("test", seed));
    for (const method of [lbfgs, conjugateGradient]) {
      for (const options of gradient ? [{}, { gradient }] : [{}]) {
        check(method(cost, start, options), `${method.name}, seed ${seed}, [${Object.keys(options)}]`);
      }
    }
  }
}

function lennardJones(x) {
  let energy = 0;
  const gradient = new Float64Array(x.length);
  for (let i = 0; i < x.length; i += 3) {
    for (let k = 0; k < i; k += 3) {
      const squared = (x[i] - x[k]) ** 2 + (x[i + 1] - x[k + 1]) ** 2 + (x[i + 2] - x[k + 2]) ** 2;
      const attraction = 1 / (squared * squared * squared);
      energy += 4 * attraction * (attraction - 1);
      for (let axis = 0; axis < 3; axis++) {
        const slope = 24 * attraction * (1 - 2 * attraction) * (x[i + axis] - x[k + axis]) / squared;
        gradient[i + axis] += slope;
        gradient[k + axis] -= slope;
      }
    }
  }
  return { energy, gradient };
}

Deno.test("four Lennard-Jones atoms form a tetrahedron near where they start", () => {
  const cluster = (random) => ({
    cost: (x) => lennardJones(x).energy,
    gradient: (x) => lennardJones(x).gradient,
    start: Array.from({ length: 12 }, () => 2 * random.uniform()),
  });
  forEachMinimum(12, cluster, ({ x, minCost }, label) => {
    assertClose(minCost, -6, 1e-12, { label });
    assert.ok(max(...x.map(abs)) < 20, label);
  });
});

Deno.test("five charges on a sphere form a bipyramid, although a longitude has no effect at a pole", () => {
  const cost = (angles) => {
    let energy = 0;
    for (let i = 0; i < 10; i += 2) {
      for (let k = 0; k < i; k += 2) {
        const across = sin(angles[i]) * sin(angles[k]) * cos(angles[i + 1] - angles[k + 1]);
        energy += 1 / sqrt(2 - 2 * (across + cos(angles[i]) * cos(angles[k])));
      }
    }
    return energy;
  };
  const nearPoles = (random) => ({
    cost,
    start: [0, 1, Math.PI, 2, 1.5, 0, 1.6, 2, 1.5, 4].map((angle, j) => j < 4 ? angle : angle + random.uniform() / 9),
  });
  const anywhere = (random) => ({ cost, start: Array.from({ length: 10 }, () => 3 * random.uniform()) });
  for (const problemOf of [nearPoles, anywhere]) {
    forEachMinimum(6, problemOf, ({ x, minCost }, label) => {
      assertClose(minCost, 1 / 2 + 6 / sqrt(2) + sqrt(3), 1e-12, { label });
      assert.ok(max(...x.map(abs)) < 1000, label);
    });
  }
});

Deno.test("a likelihood that throws at a negative parameter is not taken there", () => {
  const weibull = (random) => {
    const lives = Array.from({ length: 30 }, () => 3 * (-log(random.uniform())) ** 0.6);
    const cost = ([shape, scale]) => {
      assert.ok(shape > 0 && scale > 0);
      return sum(lives, (life) => (life / scale) ** shape - log(shape / scale) - (shape - 1) * log(life / scale));
    };
    return { cost, start: [0.5 + random.uniform(), 1 + random.uniform()] };
  };
  forEachMinimum(10, weibull, ({ x }, label) => assertClose(x, [1.7, 3], 1, { label }));
});

Deno.test("a Rayleigh quotient of 25 unknowns ends at the least eigenvalue", () => {
  const squares = (x) => sum(x, (value) => value * value);
  const cost = (x) => sum(x, (value, i) => (i + 1) * value * value) / squares(x);
  const gradient = (x) => {
    const quotient = cost(x);
    const total = squares(x);
    return x.map((value, i) => 2 * (i + 1 - quotient) * value / total);
  };
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random("test", seed);
    const start = Array.from({ length: 25 }, () => random.uniform());
    for (const method of [lbfgs, conjugateGradient]) assertClose(method(cost, start, { gradient }).minCost, 1, 1e-13);
  }
});

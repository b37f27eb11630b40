import { ConvergenceError, DimensionError, NotPositiveDefiniteError } from "../../src/core/mod.ts";
import { readSparseMatrixMarket } from "../../src/io/mod.ts";
import { cg, cholesky, gmres, SparseMatrix } from "../../src/sparse/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath, testWithData } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { freeGrid, gridMatrix, mapEntries, randomVector, sparseOf } from "./samples.ts";

const PRECONDITIONERS = ["none", "jacobi", "incomplete"];

/** Solves, and checks the residual independently. */
function iterationsOf(method, a, options = {}, b = randomVector(a.rows)) {
  const { x, iterations, residual } = method(a, b, options);
  const actual = Math.hypot(...a.multiply(x).map((value, i) => value - b[i])) / Math.hypot(...b);
  assert.ok(actual <= (options.tolerance ?? 1e-10) && Math.abs(residual - actual) <= 1e-6 * actual, `${actual}`);
  return iterations;
}

testOnBackends("incomplete factors save most of the iterations on a grid, and are exact on a line", () => {
  for (const [method, wind] of [[cg, 0], [gmres, 0.5]]) {
    const a = gridMatrix([30, 30], wind);
    assert.ok(iterationsOf(method, a, { preconditioner: "incomplete" }) < 0.45 * iterationsOf(method, a));
    assert.equal(iterationsOf(method, gridMatrix([99], wind), { preconditioner: "incomplete" }), 1);
  }
});

Deno.test("Jacobi undoes a scaling", () => {
  const unit = (i) => 1 + i % 7 * 9;
  const a = mapEntries(gridMatrix([15, 15]), (value, i, j) => value * unit(i) * unit(j));
  assert.ok(iterationsOf(cg, a, { preconditioner: "jacobi" }) < 0.3 * iterationsOf(cg, a));
});

Deno.test("random systems are solved with every preconditioner, at any scale of b", () => {
  const matrices = fc.integer({ min: 1, max: 20 }).chain((n) => sparseOf(n, n));
  const sizes = fc.constantFrom(1, 1e-250, 1e250);
  fc.assert(fc.property(matrices, fc.constantFrom(...PRECONDITIONERS), sizes, (a, preconditioner, size) => {
    const identity = SparseMatrix.identity(a.rows);
    const b = randomVector(a.rows).map((value) => size * value);
    iterationsOf(cg, a.multiply(a.transpose()).add(identity), { preconditioner }, b);
    iterationsOf(gmres, a.sub(a.transpose()).add(identity), { preconditioner }, b);
  }));
});

Deno.test("gmres copes with a zero diagonal", () => {
  const a = mapEntries(gridMatrix([20]), (value, i, j) => i === j ? 0 : value);
  for (const preconditioner of PRECONDITIONERS) iterationsOf(gmres, a, { preconditioner });
});

testWithData("incomplete Cholesky recovers from its breakdown on a stiffness matrix", async () => {
  const a = await readSparseMatrixMarket(dataPath("sparse/bcsstk13.mtx"));
  assert.ok(iterationsOf(cg, a, { preconditioner: "incomplete", tolerance: 1e-6 }) < 1000);
});

Deno.test("functions serve as matrix and as preconditioner, and progress is reported", () => {
  const a = gridMatrix([12, 12]);
  const b = randomVector(a.rows);
  for (const method of [cg, gmres]) {
    const seen = [];
    const result = method((x) => a.multiply(x), b, { onProgress: (progress) => seen.push(progress) });
    assert.deepEqual(result, method(a, b));
    assert.deepEqual(
      seen.map(({ iteration }) => iteration),
      Array.from({ length: result.iterations }, (_, k) => k + 1),
    );
    assert.ok(seen.at(-1).residual <= 1e-10 && seen[0].residual > 0.01);
    assert.equal(iterationsOf(method, a, { preconditioner: cholesky(a).solve }), 1);
    assert.equal(method(a, b, { start: result.x }).iterations, 0);
    assert.deepEqual(method(a, b.map(() => 0), { start: b }).x, new Float64Array(a.rows));
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new RangeError("enough")) };
    assert.throws(() => method(a, b, options), RangeError);
  }
});

Deno.test("convergence is not claimed on the strength of the recurrence", () => {
  const a = gridMatrix([12, 12]);
  const b = randomVector(a.rows);
  for (const method of [cg, gmres]) {
    for (const tolerance of [1e-19, 1e-300]) assert.throws(() => method(a, b, { tolerance }), ConvergenceError);
    assert.throws(() => method((x) => a.multiply(x).map(Math.fround), b), ConvergenceError);
    assert.throws(() => method(a, b, { maxIterations: 3 }), /after 3 iterations/);
  }
  assert.throws(() => gmres(freeGrid([5, 5]), new Float64Array(25).fill(1)), ConvergenceError);
  const rotation = SparseMatrix.fromDense([[0, 1], [-1, 0]]);
  assert.throws(() => gmres(rotation, [1, 0], { restart: 1 }), /has stalled at 1.0/);
});

Deno.test("bad systems are refused with their cause", () => {
  assert.throws(() => cg(SparseMatrix.fromDense([[1, 2], [2, 1]]), [1, -1]), NotPositiveDefiniteError);
  assert.throws(() => cg(gridMatrix([3], 1), [1, 1, 1]), /must be symmetric/);
  assert.throws(() => gmres(() => [1], [1, 2]), DimensionError);
  assert.throws(() => gmres(() => [NaN], [1]), /the result of a\[0\] must be a finite number/);
  assert.throws(() => cg((x) => x, [1], { preconditioner: "jacobi" }), /needs a to be a SparseMatrix/);
});

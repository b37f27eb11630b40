import { analyse } from "../../src/sparse/analysis/_analysis.ts";
import { cholesky, SparseMatrix } from "../../src/sparse/mod.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { gridMatrix, sparseOf } from "./samples.ts";

/** The entries of L for A + Aᵀ in this order, by eliminating in the graph itself. */
function countByElimination(a, order) {
  const neighbours = Array.from(order, () => new Set());
  const link = (u, v) => u !== v && neighbours[u].add(v) && neighbours[v].add(u);
  const { i, j } = a.toTriplets();
  i.forEach((row, p) => link(row, j[p]));
  return order.reduce((entries, v) => {
    const clique = [...neighbours[v]];
    for (const u of clique) neighbours[u].delete(v);
    for (const u of clique) for (const w of clique) link(u, w);
    return entries + clique.length + 1;
  }, 0);
}

const entriesOf = (a, ordering) => analyse("test", a, ordering, 1).entries;

function arrow(n) {
  const others = Array.from({ length: n - 1 }, (_, k) => k + 1);
  const row = SparseMatrix.fromTriplets(n, n, others.map(() => 0), others, others.map(() => 1));
  return row.add(row.transpose()).add(SparseMatrix.identity(n).scale(n));
}

Deno.test("every ordering is a permutation, whose fill is counted exactly", () => {
  const assertCounted = (a, ordering) => {
    const { order, entries, storedEntries } = analyse("test", a, ordering, 1);
    assert.deepEqual(order.toSorted(), order.map((_, k) => k));
    assert.equal(entries, countByElimination(a, order));
    assert.ok(storedEntries >= entries);
  };
  const small = fc.nat(60).chain((n) => sparseOf(n, n, 3 * n));
  fc.assert(fc.property(small, fc.constantFrom("minimumDegree", "natural"), assertCounted));
  // Smaller graphs are not dissected.
  const large = fc.integer({ min: 201, max: 400 }).chain((n) => sparseOf(n, n, 2 * n));
  fc.assert(fc.property(large, fc.constant("nestedDissection"), assertCounted), { numRuns: 20 });
});

Deno.test("the orderings keep the fill of grids near that of AMD and METIS", () => {
  // CHOLMOD's counts with each of those orderings.
  assert.ok(entriesOf(gridMatrix([100, 100]), "minimumDegree") <= 1.05 * 206332);
  assert.ok(entriesOf(gridMatrix([20, 20, 20]), "nestedDissection") <= 1.15 * 605532);
});

Deno.test("the unknowns of a node stay together", () => {
  const { i, j } = gridMatrix([8, 130]).toTriplets();
  const spread = (indices, offsets) => Array.from(indices).flatMap((index) => offsets.map((k) => 2 * index + k));
  const rows = spread(i, [0, 0, 1, 1]);
  const paired = SparseMatrix.fromTriplets(2080, 2080, rows, spread(j, [0, 1, 0, 1]), rows);
  for (const ordering of ["minimumDegree", "nestedDissection"]) {
    const { order, entries } = analyse("test", paired, ordering, 1);
    assert.ok(order.every((unknown, k) => unknown >> 1 === order[k ^ 1] >> 1));
    assert.equal(entries, countByElimination(paired, order));
  }
});

Deno.test("a dense row goes last and makes no fill", () => {
  const n = 100_000;
  for (const ordering of ["minimumDegree", "nestedDissection"]) assert.equal(entriesOf(arrow(n), ordering), 2 * n - 1);
});

Deno.test("a factor that cannot fit is refused with its size", () => {
  assert.throws(() => cholesky(arrow(50_000), { ordering: "natural" }), /needs 1250025000 entries \(9.3 GiB\)/);
});

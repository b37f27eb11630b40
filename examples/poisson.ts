// Poisson's equation ∇²u = s on a quarter ring, by second-order finite differences on a curvilinear grid.
// Usage: deno run --allow-read --allow-write examples/poisson.ts [figure.svg]

import { Add, type Field, Halo, Mul, one, Xpoly2 } from "@sauro/sci/fields";
import { factoryNurbs, Grid } from "@sauro/sci/geometry";
import { arrange, type Figure, plotGrid, plotLine, plotScatter } from "@sauro/sci/plot";
import { solve, SparseMatrix } from "@sauro/sci/sparse";

// With u = xy·(r² − 1)·(4 − r²), the Laplacian is xy·(60 − 32r²).
const inner = new Halo({ r: 1, xc: 0, yc: 0 });
const outer = new Halo({ r: 2, xc: 0, yc: 0 });
const exact = new Mul({ fa: new Xpoly2({ c01: -1, "2D": true }), fb: new Mul({ fa: inner, fb: outer }) });
const source = new Mul({ fa: new Xpoly2({ c01: 1, "2D": true }), fb: new Add({ a: 28, fa: one, b: -32, fb: inner }) });

/** The solution at each node of an evenly spaced 2D grid, given the source and the values on the boundary. */
export function solvePoisson(grid: Grid, source: Field, boundary: Field): Float64Array {
  const rows: number[] = [];
  const cols: number[] = [];
  const weights: number[] = [];
  const b = new Float64Array(grid.size);
  const fixed = new Set(grid.tags.flatMap((tag) => [...grid.boundary(tag)]));
  const dr = 2 / (grid.npts(0) - 1);
  const ds = 2 / (grid.npts(1) - 1);
  for (let node = 0; node < grid.size; node++) {
    const { m, n } = grid.indexItoMNP(node);
    const set = (i: number, j: number, weight: number): void => {
      rows.push(node);
      cols.push(grid.indexMNPtoI(m + i, n + j));
      weights.push(weight);
    };
    b[node] = (fixed.has(node) ? boundary : source).f(0, grid.node(node));
    if (fixed.has(node)) {
      set(0, 0, 1);
      continue;
    }
    // ∇²u = Σ gⁱʲ ∂²u/∂rⁱ∂rʲ − Σ Lᵏ ∂u/∂rᵏ, with central differences in the reference coordinates.
    const { contraMatrix: g, lcoeff } = grid.metrics(m, n);
    const rr = g.get(0, 0) / dr ** 2;
    const ss = g.get(1, 1) / ds ** 2;
    const rs = g.get(0, 1) / (2 * dr * ds);
    set(0, 0, -2 * (rr + ss));
    for (const side of [-1, 1]) {
      set(side, 0, rr - side * lcoeff[0] / (2 * dr));
      set(0, side, ss - side * lcoeff[1] / (2 * ds));
      set(side, side, rs);
      set(side, -side, -rs);
    }
  }
  return solve(SparseMatrix.fromTriplets(grid.size, grid.size, rows, cols, weights), b);
}

/** One grid's solution, and its largest error. */
export interface Run {
  cells: number;
  grid: Grid;
  u: Float64Array;
  error: number;
}

/** Solves on the ring between the radii 1 and 2, with `cells` cells along each side. */
export function solveRing(cells: number): Run {
  const grid = Grid.fromNurbs(factoryNurbs.surf2dQuarterRing(0, 0, 1, 2), [cells + 1, cells + 1]);
  const u = solvePoisson(grid, source, exact);
  return { cells, grid, u, error: Math.max(...u.map((value, node) => Math.abs(value - exact.f(0, grid.node(node))))) };
}

/** The last run's solution, beside the errors of all the runs. */
export function plotRuns(runs: Run[]): Figure {
  const cells = runs.map((run) => run.cells);
  const { grid, u, error, cells: finest } = runs[runs.length - 1];
  const errors = plotScatter(cells, runs.map((run) => run.error), { label: "error" })
    .overlay(plotLine(cells, cells.map((n) => error * (finest / n) ** 2), { label: "order 2", dashed: true }))
    .with({ xScale: "log", yScale: "log", xLabel: "cells along a side", yLabel: "largest error" });
  return arrange([plotGrid(grid, { values: u, label: "u" }), errors], { columns: 2 }).with({ width: 420, height: 350 });
}

if (import.meta.main) {
  const runs = [8, 16, 32, 64, 128].map(solveRing);
  const path = Deno.args[0] ?? await Deno.makeTempFile({ suffix: ".svg" });
  console.log("cells  largest error  order");
  runs.forEach(({ cells, error }, i) => {
    const order = i === 0 ? "" : Math.log2(runs[i - 1].error / error).toFixed(2);
    console.log(`${cells}`.padStart(5) + error.toExponential(2).padStart(15) + order.padStart(7));
  });
  await plotRuns(runs).save(path);
  console.log(`The figure is ${path}`);
}

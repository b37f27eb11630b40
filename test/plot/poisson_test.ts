import { assertClose } from "@sauro/sci/check";
import { Cte, Xpoly2 } from "@sauro/sci/fields";
import { factoryTfinite, Grid } from "@sauro/sci/geometry";
import { solvePoisson, solveRing } from "../../examples/poisson.ts";
import { testOnBackends } from "../support/backends.ts";

testOnBackends("the Poisson example converges with order 2", () => {
  const errors = [4, 8, 16].map((cells) => solveRing(cells).error);
  assertClose([Math.log2(errors[0] / errors[1]), Math.log2(errors[1] / errors[2])], [2, 2], 0.05);
});

// The ring is orthogonal, and its solution is zero on the boundary.
Deno.test("the Poisson solver is exact for a quadratic on a skewed grid", () => {
  const grid = Grid.fromTransfinite(factoryTfinite.surf2dQuad([0, 0], [2, 0], [3, 1], [1, 1]), [5, 6]);
  const exact = new Xpoly2({ a0: 1, b0: 2, b1: 3, c01: 4, "2D": true });
  assertClose(solvePoisson(grid, new Cte({ c: 10 }), exact), grid.nodes().toArray().map((x) => exact.f(0, x)), 1e-12);
});

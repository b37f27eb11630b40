// Grids, and a scalar over one

import { factoryTfinite, Grid } from "@sauro/sci/geometry";
import { arrange, plotGrid } from "@sauro/sci/plot";

const lozenge = Grid.fromTransfinite(factoryTfinite.surf2dQuarterPerfLozenge(1, 3), [15, 25]);
const values = lozenge.nodes().toArray().map(([x, y]) => x * (1 + 1 / (x * x + y * y)));
const solid = Grid.fromTransfinite(factoryTfinite.solidQuarterRing(2, 3, 2), [4, 3, 9]);
export const figure = arrange([plotGrid(lozenge, { values, label: "potential" }), plotGrid(solid)], { columns: 2 })
  .with({ width: 440, height: 350 });

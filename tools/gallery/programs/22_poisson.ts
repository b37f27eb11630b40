// Poisson's equation on a quarter ring

import { plotRuns, solveRing } from "../../../examples/poisson.ts";

export const figure = plotRuns([3, 6, 12, 24].map(solveRing));

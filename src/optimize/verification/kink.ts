// At a kink the gradient jumps, and a point is stationary when zero is a convex combination of the gradients around it.
// Otherwise the shortest combination points along the ridge (Wolfe, Mathematical Programming Study 3, 1975).

import { lstsq } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { brentSearch } from "../descent/brent.ts";
import type { Search } from "../descent/search.ts";
import { along, combine, dot, maxAbs, norm, scaled, times } from "../_vectors.ts";
import { measureAxes } from "./axes.ts";
import { keepGain, type Precision } from "./finding.ts";
import { equilibrate, slopesAt } from "./slopes.ts";
import { freeSteps } from "./truncated_newton.ts";

/** The radii within which gradients are gathered, as changes of the cost in multiples of its noise. */
const LEVELS = [1e10, 1e7, 1e5, 1e3];

const MAX_GRADIENTS = 100;

/** The weights, adding up to 1, of the shortest combination of the vectors. */
function affineWeights(vectors: readonly Float64Array[]): number[] {
  const [first, ...others] = vectors;
  if (others.length === 0) return [1];
  const edges = Matrix.fromColumns(others.map((vector) => along(first, -1, vector)));
  const { x } = lstsq(edges, first, { tolerance: 1e-12 });
  return [x.reduce((rest, weight) => rest - weight, 1), ...x];
}

/** The vectors seen that make up the shortest convex combination so far (Wolfe, Mathematical Programming 11, 1976). */
class Hull {
  #vectors: Float64Array[] = [];
  #weights: number[] = [];

  /** Takes in a vector, and returns the new shortest combination. */
  add(vector: Float64Array): Float64Array {
    this.#vectors.push(vector);
    this.#weights.push(0);
    for (;;) {
      // Go towards the shortest affine combination until a weight reaches zero, and drop that vector.
      const target = affineWeights(this.#vectors);
      const reach = target.map((weight, k) => weight < 0 ? this.#weights[k] / (this.#weights[k] - weight) : 1);
      const fraction = Math.min(...reach);
      this.#weights = this.#weights.map((weight, k) => weight + fraction * (target[k] - weight));
      if (fraction === 1) return combine(this.#vectors, this.#weights);
      this.#vectors.splice(reach.indexOf(fraction), 1);
      this.#weights.splice(reach.indexOf(fraction), 1);
    }
  }
}

/** Gathers gradients within `steps` until they show a way down, which it takes, or surround zero, which returns true. */
function gather(search: Search, steps: Float64Array, precision: Precision): boolean {
  const hull = new Hull();
  const origin = search.x;
  let heading: Float64Array = steps.map(() => search.nextSign());
  const fraction = Math.min(Math.max(3 * Math.sqrt(precision.noise / precision.level), 1e-3), 0.03);
  let longest = 0;
  let remaining = Infinity;
  for (let count = 0; count < Math.min(4 * steps.length + 10, MAX_GRADIENTS); count++) {
    // A heading may follow a ridge, on which differences would mix the gradients of its two sides.
    const offset = heading.map((value, j) => 0.8 * value + 0.05 * (2 + Math.sin(j + count)) * search.nextSign());
    const slopes = slopesAt(search, along(origin, 1, times(steps, offset)), steps, fraction);
    if (!slopes) return false;
    const gradient = scaled(1 / precision.level, slopes);
    const shortest = hull.add(gradient);
    longest = Math.max(longest, norm(gradient));
    remaining = norm(shortest);
    if (remaining <= 1e-9 * longest) return true;

    heading = scaled(-1 / maxAbs(shortest), shortest);
    const direction = times(steps, heading);
    const promised = -dot(shortest, heading) * precision.level;
    if (search.pointAlong(1, direction).cost < search.cost - promised / 10) {
      brentSearch(search, direction, 1);
      keepGain(search, precision);
      if (search.x !== origin) return false;
    }
  }
  return remaining <= 0.01 * Math.max(longest, 1);
}

/** Moves along a ridge if there is one that falls, and says whether the point is stationary. */
export function examineKink(search: Search, probesAxes: boolean, noise: number): boolean {
  let isStationary = false;
  for (const multiple of LEVELS) {
    const precision = { noise, level: multiple * noise };
    const axes = probesAxes ? measureAxes(search, precision) : undefined;
    if (!axes) equilibrate(search, precision.level);
    if (gather(search, freeSteps(search, axes), precision)) isStationary = true;
    keepGain(search, precision);
  }
  return isStationary;
}

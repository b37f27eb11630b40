// Where the minima form a line, as under a symmetry of scale or position, the last small gain can be had by a long move
// along it just as well as by a short one across it. The user expects the minimum that is near.

import { type Point, Search } from "../descent/search.ts";
import { along, maxAbs } from "../_vectors.ts";
import { SIGNIFICANT } from "./finding.ts";
import { REVIEW_BUDGET, type Verdict, verify } from "./verify.ts";

/** A long move is in doubt if it gains less than this fraction of the fall so far. */
const SLIGHT_GAIN = 1e-3;

/** A search from `origin` that keeps each unknown within `reach` of it. */
function confined(search: Search, origin: Point, reach: number): Search {
  const { lower, upper } = search.box;
  return new Search(search.caller, (x) => search.costAt(x), origin.x, {
    lower: origin.x.map((value, j) => Math.max(lower[j], value - reach)),
    upper: origin.x.map((value, j) => Math.min(upper[j], value + reach)),
    gradient: search.hasGradient ? (x) => search.userGradientAt(x) : undefined,
  });
}

/** After an examination that began at `origin`: takes back a long move if a short one has most of its gain. */
export function undoDrift(search: Search, origin: Point, verdict: Verdict): Verdict {
  const size = Math.max(maxAbs(origin.x), maxAbs(search.start));
  const isLong = maxAbs(along(search.x, -1, origin.x)) > size;
  const isSlight = origin.cost - search.cost < SLIGHT_GAIN * (search.startCost - origin.cost);
  if (!isLong || !isSlight) return verdict;

  const near = confined(search, origin, size / 4);
  const nearVerdict = verify(near, 0, REVIEW_BUDGET);
  const noise = near.measureNoise() + search.measureNoise();
  const shortfall = near.cost - search.cost;
  const isAsLow = shortfall <= SIGNIFICANT * noise;
  if (!isAsLow && shortfall > origin.cost - near.cost) return verdict;
  search.moveTo(near);
  search.steps.set(near.steps);
  search.units.set(near.units);
  if (!isAsLow) return "unfinished";
  return nearVerdict === "minimum" && verdict !== "unfinished" ? "minimum" : verdict;
}

// The commonest way for classes to be separable is a category in which one of them never comes. Counting shows that in one
// pass, where Newton's method takes dozens to run off along the plane.

import { ALONE, type Passes, type Peers } from "../linear/passes.ts";
import type { Columns } from "./columns.ts";
import { positionsOf } from "./encoding.ts";
import type { CategoryFeature } from "./fitted.ts";
import type { Training } from "./layout.ts";
import type { TargetedRows } from "./survey.ts";

/** The rows of each class in each level of a feature, and last in its missing values. */
class CrossTable {
  readonly #feature: CategoryFeature;
  readonly #classes: number;
  readonly #counts: Float64Array;

  constructor(feature: CategoryFeature, classes: number) {
    this.#feature = feature;
    this.#classes = classes;
    this.#counts = new Float64Array(classes * (feature.levels.length + 1));
  }

  add(columns: Columns, targets: Float64Array): void {
    const { name, levels } = this.#feature;
    const { levels: found, codes } = columns.dictionary(name);
    const positions = positionsOf(levels);
    const levelOf = found.map((level) => positions.get(level) ?? levels.length);
    for (let i = 0; i < codes.length; i++) {
      const level = codes[i] < 0 ? levels.length : levelOf[codes[i]];
      this.#counts[targets[i] * (levels.length + 1) + level]++;
    }
  }

  /** Whether some level lacks a class. A missing value has a share in every level, so it must lack that class too. */
  lacksClass(peers: Peers): boolean {
    const counts = peers.sum(this.#counts);
    const length = counts.length / this.#classes;
    for (let start = 0; start < counts.length; start += length) {
      const ofClass = counts.subarray(start, start + length);
      if (ofClass[length - 1] === 0 && ofClass.subarray(0, -1).includes(0)) return true;
    }
    return false;
  }
}

/** Runs a fit, unless its first pass shows a category that lacks a class. */
export function* unlessClassIsLacking<Result>(
  { features, outputs, targetsOf }: Training,
  fit: Passes<Result, TargetedRows>,
): Passes<Result | undefined, TargetedRows> {
  const tables = features.flatMap((feature) => feature.kind === "category" ? new CrossTable(feature, outputs + 1) : []);
  if (tables.length === 0) return yield* fit;
  let state = fit.next(ALONE);
  if (state.done) return state.value;
  const visit = state.value;
  const peers = yield (batch) => {
    const targets = targetsOf(batch.columns);
    for (const table of tables) table.add(batch.columns, targets);
    visit(batch);
  };
  if (tables.some((table) => table.lacksClass(peers))) return undefined;
  state = fit.next(peers);
  while (!state.done) state = fit.next(yield state.value);
  return state.value;
}

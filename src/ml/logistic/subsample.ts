import { Matrix } from "../../matrix/mod.ts";
import { largestOf, type Passes, type Samples } from "../linear/passes.ts";
import { FarSamples } from "./far_samples.ts";
import type { LogisticProblem } from "./point.ts";

/** Some of the samples, and what they tell of the far ones among them all. */
export interface Subsample extends Samples {
  far: FarSamples;
}

const MIN_ROWS = 2048;
const ROWS_PER_UNKNOWN = 100;
const MAX_ELEMENTS = 2 ** 21;

/** Its multiples, modulo 1, fall into step with no period of the rows. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** One row out of each run of `stride`: enough for a rough fit, in memory that does not grow with the rows. */
export function* takeSubsample({ rows, features, classes }: LogisticProblem): Passes<Subsample> {
  const cols = features.length;
  const wanted = Math.min(ROWS_PER_UNKNOWN * (classes - 1) * (cols + 1), MAX_ELEMENTS / (cols + 1));
  const stride = Math.ceil(rows / Math.max(MIN_ROWS, wanted));
  const rowOf = (run: number): number => run * stride + Math.floor(stride * (run * GOLDEN_RATIO % 1));

  const capacity = Math.ceil(rows / stride);
  const ownX = new Float64Array(capacity * cols);
  const ownY = new Float64Array(capacity);
  const magnitudes = new Float64Array(cols);
  let taken = 0;
  let passed = 0;
  const peers = yield ({ x, y }) => {
    for (; taken < capacity && rowOf(taken) < passed + x.rows; taken++) {
      const i = rowOf(taken) - passed;
      ownX.set(x.data.subarray(i * cols, (i + 1) * cols), taken * cols);
      ownY[taken] = y[i];
    }
    passed += x.rows;
    for (let i = 0; i < x.rows; i++) raiseMagnitudes(magnitudes, x.data, i * cols);
  };
  const y = join(peers.gather(ownY.subarray(0, taken)));
  const x = new Matrix(y.length, cols, join(peers.gather(ownX.subarray(0, taken * cols))));
  return { x, y, far: new FarSamples(x, largestOf(peers, magnitudes)) };
}

function raiseMagnitudes(magnitudes: Float64Array, x: Float64Array, at: number): void {
  const n = magnitudes.length | 0;
  for (let j = 0; j < n; j++) {
    const size = Math.abs(x[at + j]);
    if (size > magnitudes[j]) magnitudes[j] = size;
  }
}

function join(parts: Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const joined = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

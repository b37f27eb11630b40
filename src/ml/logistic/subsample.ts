import { Matrix } from "../../matrix/mod.ts";
import { Design } from "../linear/design.ts";
import { type Factor, factorByGram } from "../linear/factor.ts";
import { largestOf, type Passes, type Peers, runInMemory, type Samples } from "../linear/passes.ts";
import { describeProblem, type LinearProblem } from "../linear/problem.ts";
import { FarSamples } from "./far_samples.ts";
import type { LogisticProblem } from "./point.ts";

/** Some of the samples, or all if they are few, and what they tell of the rest. */
export interface Subsample {
  samples: Samples;
  problem: LinearProblem;
  /** The factor of their design, if that is well conditioned. */
  factor: Factor | undefined;
  far: FarSamples;
}

const TILE_ROWS = 32;
const MIN_ROWS = 1024;
const ROWS_PER_UNKNOWN = 100;
const MAX_ELEMENTS = 2 ** 21;

/** Fitting this share of the samples costs far less than the pass that a closer start saves. */
const CHEAP_SHARE = 1 / 16;

/** A subsample must be smaller by this factor to be worth taking. */
const MIN_STRIDE = 4;

/** Its multiples, modulo 1, fall into step with no period of the rows. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

function strideOf({ rows, features, classes }: LogisticProblem): number {
  const width = features.length + 1;
  const wanted = Math.min(Math.max(ROWS_PER_UNKNOWN * (classes - 1) * width, rows * CHEAP_SHARE), MAX_ELEMENTS / width);
  const stride = Math.ceil(rows / Math.max(MIN_ROWS, wanted));
  return stride < MIN_STRIDE ? 1 : stride;
}

/** One row out of each run of `stride`, from a batch that `passed` rows came before. */
function pickRows({ x, y, isTransient }: Samples, passed: number, stride: number): Samples {
  if (stride === 1) return { x: isTransient ? x.clone() : x, y };
  const picked: number[] = [];
  for (let run = Math.floor(passed / stride); run * stride < passed + x.rows; run++) {
    const i = run * stride + Math.floor(stride * (run * GOLDEN_RATIO % 1)) - passed;
    if (i >= 0 && i < x.rows) picked.push(i);
  }
  return { x: x.selectRows(picked), y: new Float64Array(picked.length).map((_, k) => y[picked[k]]) };
}

/** Raises each feature's magnitude to that of a few rows. The rows stay in cache, and the magnitude in a register. */
function raiseMagnitudes(magnitudes: Float64Array, x: Float64Array, start: number, end: number): void {
  const n = magnitudes.length | 0;
  for (let j = 0; j < n; j++) {
    let largest = magnitudes[j];
    for (let at = start + j; at < end; at += n) {
      if (Math.abs(x[at]) > largest) largest = Math.abs(x[at]);
    }
    magnitudes[j] = largest;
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

function gatherSamples(peers: Peers, parts: Samples[], cols: number): Samples {
  const y = join(peers.gather(join(parts.map(({ y }) => y))));
  const data = join(peers.gather(join(parts.map(({ x }) => x.data))));
  return { x: new Matrix(y.length, cols, data), y };
}

/** Enough rows for a rough fit, in memory that does not grow with the samples. */
export function* takeSubsample(whole: LogisticProblem): Passes<Subsample> {
  const cols = whole.features.length;
  const stride = strideOf(whole);
  const parts: Samples[] = [];
  const magnitudes = new Float64Array(cols);
  let passed = 0;
  const peers = yield (batch) => {
    const { rows, data } = batch.x;
    parts.push(pickRows(batch, passed, stride));
    passed += rows;
    for (let i = 0; i < rows; i += TILE_ROWS) {
      raiseMagnitudes(magnitudes, data, i * cols, Math.min(rows, i + TILE_ROWS) * cols);
    }
  };
  const samples = gatherSamples(peers, parts, cols);
  const lambda = whole.lambda * samples.y.length / whole.rows;
  const problem = stride === 1 ? whole : describeProblem({ ...whole, ...samples, lambda });
  const factor = runInMemory(factorByGram(new Design(problem)), samples);
  return { samples, problem, factor, far: new FarSamples(samples.x, largestOf(peers, magnitudes)) };
}

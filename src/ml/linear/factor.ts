import { Block, stridedNrm2 } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { type Dependence, findDependence } from "./dependence.ts";
import { Design } from "./design.ts";
import { measureFeatures } from "./moments.ts";
import type { Passes } from "./passes.ts";
import type { LinearProblem } from "./problem.ts";
import { reduceToGram, reduceToTriangle } from "./reduction.ts";
import { type Conditioned, diagonalOf, factorGram, isModerate, scaledCondition } from "./scaled_cholesky.ts";
import { UpperTriangle } from "./upper_triangle.ts";

/** The triangle of A = Q·R, for a design of full rank. */
export interface Factor extends Conditioned {
  design: Design;
  /** Qᵀ times the targets. */
  projected: Float64Array;
  /** The length of each column of A. */
  norms: readonly number[];
  /** A generous estimate of the relative error of solving with RᵀR in place of AᵀA. */
  error: number;
}

/** AᵀA squares the condition number; up to this one, refinement still gains about five digits a round. */
const MAX_GRAM_CONDITION = 1e5;

/** Noisier columns could be collinear within their noise at that condition number, which only QR can tell. */
const MAX_GRAM_NOISE = 1e-8;

/** How far each feature's column may be off, from the rounding of the data and of a factorisation. */
function noiseOf({ frame, problem: { rows } }: Design, norms: readonly number[]): Float64Array {
  const terms = Math.max(rows, frame.scale.length);
  return frame.centre.map((centre, j) => {
    const norm = norms[frame.offset + j];
    const uncentred = norm + Math.sqrt(rows) * Math.abs(centre);
    return Number.EPSILON * (terms * norm + 4 * uncentred);
  });
}

/** The largest noise of a column, relative to its length. */
function relativeNoiseOf(design: Design, norms: readonly number[]): number {
  const { offset } = design.frame;
  return noiseOf(design, norms).reduce((largest, noise, j) => Math.max(largest, noise / norms[offset + j]), 0);
}

/** By Cholesky's factorisation of AᵀA, when the condition number is at most `maxCondition`. */
export function* factorByGram(design: Design, maxCondition: number = MAX_GRAM_CONDITION): Passes<Factor | undefined> {
  const { frame: { width }, problem: { caller, rows } } = design;
  if (rows + design.penaltyRows().count < width) return undefined;
  const bordered = yield* reduceToGram(design);
  const columnAt = (j: number): Float64Array => bordered.subarray(j * (width + 1), j * (width + 1) + width);
  const gram = new Float64Array(width * width);
  for (let j = 0; j < width; j++) gram.set(columnAt(j), j * width);

  // Out of range lies a NaN, a constant column, or a scale that the rough statistics missed.
  const squares = diagonalOf(width, gram);
  const cholesky = squares.every(isModerate) ? factorGram(caller, width, gram, 0) : undefined;
  if (!cholesky) return undefined;
  const norms = squares.map(Math.sqrt);
  const noise = relativeNoiseOf(design, norms);
  if (!(cholesky.condition <= maxCondition && noise <= MAX_GRAM_NOISE)) return undefined;
  const error = 8 * width * Number.EPSILON * cholesky.condition ** 2 + noise;
  return { ...cholesky, design, projected: cholesky.r.solveTransposed(columnAt(width)), norms, error };
}

/** The length of each column of A, which Q keeps. */
function columnNorms({ rows, cols, data }: Matrix): number[] {
  return Array.from({ length: cols - 1 }, (_, j) => stridedNrm2(Math.min(j + 1, rows), data, j, cols) || 1);
}

/** By Householder QR, which also finds collinear features. */
export function* factorByQr(design: Design): Passes<Factor | Dependence> {
  const { frame: { width }, problem: { caller } } = design;
  const bordered = yield* reduceToTriangle(design);
  const norms = columnNorms(bordered);
  const dependence = findDependence(design, bordered, noiseOf(design, norms));
  if (dependence) return dependence;

  const r = UpperTriangle.copyOf(Block.of(bordered).left(width));
  const condition = scaledCondition(caller, r, norms);
  const error = 8 * width * Number.EPSILON * condition + relativeNoiseOf(design, norms);
  return { r, condition, design, projected: bordered.column(width), norms, error };
}

/** Factorises a problem's design by the quickest way that its condition allows, or finds its collinear features. */
export function* factorise(problem: LinearProblem, maxGramCondition?: number): Passes<Factor | Dependence> {
  const factor = yield* factorByGram(new Design(problem), maxGramCondition);
  if (factor) return factor;
  const features = yield* measureFeatures(problem.caller, problem.features.length);
  return yield* factorByQr(new Design(problem, features));
}

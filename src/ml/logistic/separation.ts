// Classes are separable when some coefficients put no sample on the wrong side and at least one on its own (Albert and
// Anderson, Biometrika 71, 1984). A cost that has levelled out only suggests it, since one far sample does the same. So
// such coefficients are sought, and checked on every sample in its own units.

import type { Block, Workspace } from "../../backend/mod.ts";
import type { Passes } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import { assembleHessian, factorDamped, newtonDirection, type Pair, shareOf } from "./pairs.ts";
import type { LogisticProblem, Point } from "./point.ts";
import { type RowBlock, type RowTerms, sumRows } from "./row_sums.ts";
import { scoreRow, sizeRow } from "./scores.ts";

/** The weight, as a square root, of a relative change in the lead of a sample that is clear of the plane. */
const CLEAR_WEIGHT = 1e-3;

/** Each round brings the samples on the plane about a million times closer to it. */
const ROUNDS = 4;

/** A coefficient that has cancelled to such a share of its terms may be 0. Each is tried, as it may also just be small. */
const CANCELLED = [1e-9, 1e-13];

/** Levelling may bring a sample that was clear onto the wrong side. It is then levelled too, this many times in all. */
const ATTEMPTS = 4;

/** Once levelled, the samples on the plane are far closer to it than this. */
const LEVELLED_LEAD = 1;

/** The lead that puts a sample on its own side beyond doubt, for coefficients that come from a fit. */
const DEFINITE_LEAD = 1e-3;

/** The class with the greatest share of a sample. */
function classOf(classes: number, target: number): number {
  return classes > 2 ? target : Number(target > 1 / 2);
}

/**
 * Least squares that brings to 0 the lead of each sample's class over every class that it does not clearly lead at the
 * fitted coefficients, and changes the clear leads as little as it can.
 */
class Levelling implements RowTerms {
  readonly classes: number;
  readonly #fitted: Coefficients[];
  readonly #current: Coefficients[];
  readonly #clearLead: number;

  constructor(fitted: Coefficients[], current: Coefficients[], clearLead: number) {
    this.classes = fitted.length + 1;
    this.#fitted = fitted;
    this.#current = current;
    this.#clearLead = clearLead;
  }

  differentiate(_: Workspace, { samples: { x, y }, first, slopes, notes }: RowBlock): void {
    const { classes } = this;
    const fitted = new Float64Array(classes);
    const current = new Float64Array(classes);
    slopes.fill(0);
    for (let i = 0; i < slopes.rows; i++) {
      const own = classOf(classes, y[first + i]);
      scoreRow(this.#fitted, x, first + i, fitted);
      scoreRow(this.#current, x, first + i, current);
      for (let k = 0; k < classes; k++) {
        if (k === own) continue;
        const lead = fitted[own] - fitted[k];
        const isClear = lead > this.#clearLead && shareOf(classes, y[first + i], k) === 0;
        notes.set(i, k, isClear ? CLEAR_WEIGHT / lead : 1);
        if (isClear) continue;
        slopes.set(i, k, current[k] - current[own]);
        slopes.set(i, own, slopes.get(i, own) - slopes.get(i, k));
      }
    }
  }

  weigh({ samples: { y }, first, notes }: RowBlock, [k, l]: Pair, roots: Block): void {
    for (let i = 0; i < roots.rows; i++) {
      const own = classOf(this.classes, y[first + i]);
      const other = own === k ? l : k;
      roots.put(i, own === k || own === l ? notes.get(i, other) : 0);
    }
  }
}

/** The sum of some coefficients, with exact zeros where they cancel to a share of a term. */
function addUp(terms: Coefficients[], cancelled: number = 0): Coefficients {
  const sum = (values: number[]): number => {
    const total = values.reduce((a, b) => a + b);
    return values.some((value) => Math.abs(total) <= cancelled * Math.abs(value)) ? 0 : total;
  };
  const theta = terms[0].theta.map((_, j) => sum(terms.map((term) => term.theta[j])));
  return { theta, bias: sum(terms.map((term) => term.bias)) };
}

/** Each class's fitted coefficients, and the changes that put the samples that are not clear of the plane on it. */
function* level(
  problem: LogisticProblem,
  { basis, unknowns }: Point,
  fitted: Coefficients[],
  clearLead: number,
): Passes<Coefficients[][]> {
  const { caller, classes } = problem;
  const terms = fitted.map((coefficients) => [coefficients]);
  let sums = yield* sumRows(caller, basis, new Levelling(fitted, fitted, clearLead), true);
  if (!sums.grams.every(Number.isFinite)) return terms;
  const factor = factorDamped(caller, unknowns.length, assembleHessian(classes, basis.frame.width, sums.grams));
  for (let round = 1;; round++) {
    basis.toCoefficients(newtonDirection(factor, sums.gradient)).forEach((change, k) => terms[k].push(change));
    if (round === ROUNDS) return terms;
    const current = terms.map((ofClass) => addUp(ofClass));
    sums = yield* sumRows(caller, basis, new Levelling(fitted, current, clearLead), false);
  }
}

/** Whether no sample is on the wrong side by more than rounding, and some sample is on its own. */
function* separates({ classes }: LogisticProblem, coefficients: Coefficients[]): Passes<boolean> {
  const scores = new Float64Array(classes);
  const sizes = new Float64Array(classes);
  let wrong = 0;
  let ahead = 0;
  const peers = yield ({ x, y }) => {
    for (let i = 0; i < x.rows && wrong === 0; i++) {
      scoreRow(coefficients, x, i, scores);
      sizeRow(coefficients, x, i, sizes);
      const own = classOf(classes, y[i]);
      for (let k = 0; k < classes; k++) {
        if (k === own) continue;
        const lead = scores[own] - scores[k];
        const error = Math.min(Number.MAX_VALUE, 2 * (x.cols + 2) * Number.EPSILON * (sizes[own] + sizes[k]));
        const mostLead = shareOf(classes, y[i], k) > 0 ? error : Infinity;
        if (!(lead >= -error && lead <= mostLead)) wrong++;
        else if (lead > error + DEFINITE_LEAD) ahead++;
      }
    }
  };
  const [allWrong, allAhead] = peers.sum(Float64Array.of(wrong, ahead));
  return allWrong === 0 && allAhead > 0;
}

/** Whether some sample's scores differ by more than those on the plane do. */
function* leadsSomewhere({ classes }: LogisticProblem, coefficients: Coefficients[]): Passes<boolean> {
  const scores = new Float64Array(classes);
  let found = false;
  const peers = yield ({ x }) => {
    for (let i = 0; i < x.rows && !found; i++) {
      scoreRow(coefficients, x, i, scores);
      found = Math.max(...scores) - Math.min(...scores) > LEVELLED_LEAD;
    }
  };
  return peers.sum(Float64Array.of(Number(found)))[0] > 0;
}

/** Whether a plane near that of a fit can be shown to separate the classes. It passes through the leads up to `clearLead`. */
export function* provesSeparable(problem: LogisticProblem, point: Point, clearLead: number): Passes<boolean> {
  let plane = point.basis.toCoefficients(point.unknowns);
  if (yield* separates(problem, plane)) return true;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const terms = yield* level(problem, point, plane, attempt === 0 ? clearLead : LEVELLED_LEAD);
    for (const cancelled of CANCELLED) {
      if (yield* separates(problem, terms.map((ofClass) => addUp(ofClass, cancelled)))) return true;
    }
    plane = terms.map((ofClass) => addUp(ofClass));
    // With every sample on it, no plane is left to try.
    if (!(yield* leadsSomewhere(problem, plane))) return false;
  }
  return false;
}

// The part of an integral that lies too near a singular limit to be sampled. The integrals over shells that halve towards the
// limit form a series, which Wynn's ε algorithm sums (Math. Tables Aids Comput. 10, 1956). Unlike QUADPACK, we go as near as
// doubles allow first, and believe a sum only if all the deeper shells bear it out.

import { type Estimate, type Panel, spacingOf } from "./panel.ts";

/** The sum of all the shells after the one at `depth`. */
export interface Remainder extends Estimate {
  depth: number;
}

/** The most shells that enter one sum. */
const WINDOW = 12;

/** Series that converge like Σ1/k², or diverge like Σ1/k, never give sums that agree this well. */
export const AGREEMENT = 1e-7;

/** What follows the last of the terms, by each even column of the ε table. */
function remaindersByColumn(terms: number[]): number[] {
  const unit = Math.abs(terms[terms.length - 1]);
  let column = [0];
  for (let i = terms.length - 1; i >= 0; i--) column.unshift(column[0] - terms[i] / unit);
  let before = column.map(() => 0);
  const remainders: number[] = [];
  for (let order = 1; column.length > 1; order++) {
    const next = column.slice(1).map((entry, i) => before[i + 1] + 1 / (entry - column[i]));
    [before, column] = [column, next];
    if (order % 2 === 0) remainders.push(column[column.length - 1] * unit);
  }
  return remainders;
}

/** For each depth, the remainder from the column that changed least over the last three shells. */
export function remaindersOf(values: number[]): Remainder[] {
  const table = values.map((_, depth) => remaindersByColumn(values.slice(Math.max(0, depth + 1 - WINDOW), depth + 1)));
  return table.map((columns, depth) => {
    const best = { depth, value: 0, error: Infinity, size: 0 };
    for (const [column, value] of columns.entries()) {
      let passed = 0;
      let error = 64 * Number.EPSILON * Math.abs(value);
      for (let back = 1; back <= 3; back++) {
        passed += values[depth - back + 1];
        error += 4 * Math.abs(table[depth - back]?.[column] - passed - value);
      }
      if (error < best.error) Object.assign(best, { value, error, size: Math.abs(value) });
    }
    return best;
  });
}

/** The factor by which the deepest shells that are clear of noise shrink, from one to the next. */
export function shrinkageOf(shells: Panel[]): number {
  const clear = shells.filter((shell) => shell.error <= 1e-4 * shell.size).slice(-5);
  return clear.length < 5 ? NaN : (clear[4].size / clear[0].size) ** (1 / 4);
}

function isBorneOut(candidate: Remainder, remainders: Remainder[], shells: Panel[]): boolean {
  let passed = 0;
  for (const deeper of remainders.slice(candidate.depth + 1)) {
    const { value, low, high } = shells[deeper.depth];
    passed += value;
    // The singularity may be a rounding away from the limit, as that of tan x is from Math.PI / 2.
    const blur = deeper.size * spacingOf(low.at, high.at) / (high.at - low.at);
    const allowed = candidate.error + 4 * (deeper.error + blur);
    if (Math.abs(candidate.value - passed - deeper.value) > allowed) return false;
  }
  return true;
}

/** The most accurate remainder that can be believed, if there is one. */
export function extrapolate(shells: Panel[]): Remainder | undefined {
  // The ε algorithm would sum a divergent geometric series too.
  if (!(shrinkageOf(shells) < 0.9999)) return undefined;
  const remainders = remaindersOf(shells.map((shell) => shell.value));
  return remainders
    .filter(({ error, size }) => error <= AGREEMENT * size)
    .sort((a, b) => a.error - b.error)
    .find((candidate) => isBorneOut(candidate, remainders, shells));
}

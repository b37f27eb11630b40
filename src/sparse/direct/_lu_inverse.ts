// LU in two attempts. The first is quick: it keeps the diagonal if it can, scales in a few sweeps and accepts small
// pivots. Only the second may call a matrix singular: it first takes out the units, puts the heaviest
// matching on the diagonal, and pivots almost as strictly as the dense method.

import { pickRows } from "../_arithmetic.ts";
import { type Compressed, diagonalOf, indexRange } from "../_compressed.ts";
import { analyse, type Analysis } from "../analysis/_analysis.ts";
import { NONE } from "../analysis/_buckets.ts";
import { forEachUnmirrored } from "../analysis/_graph.ts";
import type { Ordering } from "../types.ts";
import { findBlocks, splitByBlocks } from "./_blocks.ts";
import { geometricExponents } from "./_geometric_scaling.ts";
import type { Inverse } from "./_inverse.ts";
import { heaviestMatching, type Matching } from "./_matching.ts";
import { multifrontalLu } from "./_multifrontal_lu.ts";
import { isRegular } from "./_regularity.ts";
import { balance, scaled, type Scales } from "./_scaling.ts";
import type { TriangularFactors } from "./_triangular_factors.ts";

const QUICK_THRESHOLD = 0.01;
const STRICT_THRESHOLD = 0.5;

/** A pattern is nearly symmetric if at most this share of the entries off its diagonal have no mirror image. */
const MAX_UNMIRRORED = 0.2;

/** The scaling of a matching can grow exponentially along a chain. Beyond this exponent it is of no use. */
const MAX_EXPONENT = 1000;

/** What depends on the pattern and the order of the rows alone. */
interface Plan {
  ordering: Ordering;
  /** The row of the matrix that goes to each place on the diagonal. */
  rowOf: Int32Array;
  blocks: Int32Array;
  analysis: Analysis;
  /** The range of fronts of each block. */
  firstFronts: Int32Array;
  endFronts: Int32Array;
}

function withRows(caller: string, a: Compressed, rowOf: Int32Array): Compressed {
  return rowOf.every((i, j) => i === j) ? a : pickRows(caller, a, rowOf);
}

function makePlan(caller: string, a: Compressed, rowOf: Int32Array, ordering: Ordering): Plan {
  const permuted = withRows(caller, a, rowOf);
  const blocks = findBlocks(permuted);
  const count = blocks.reduce((most, block) => Math.max(most, block + 1), 0);
  const analysis = analyse(caller, splitByBlocks(permuted, blocks).core, ordering, 2);
  // Each block is connected, and so makes one tree.
  const firstFronts = new Int32Array(count);
  const endFronts = new Int32Array(count);
  let first = 0;
  analysis.parents.forEach((parent, front) => {
    if (parent !== NONE) return;
    const block = blocks[analysis.order[analysis.pivotStarts[front]]];
    firstFronts[block] = first;
    endFronts[block] = front + 1;
    first = front + 1;
  });
  return { ordering, rowOf, blocks, analysis, firstFronts, endFronts };
}

function isNearlySymmetric(a: Compressed): boolean {
  let unmirrored = 0;
  forEachUnmirrored(a, () => unmirrored++);
  return unmirrored <= MAX_UNMIRRORED * Math.max(0, a.values.length - a.rows);
}

/** The scales of a matching, with those of each block's columns centred on 1, or undefined if they are out of range. */
function scalesOf({ rowOf, rowExponents, columnExponents }: Matching, { blocks }: Plan): Scales | undefined {
  const lowest = new Float64Array(blocks.length).fill(Infinity);
  const highest = new Float64Array(blocks.length).fill(-Infinity);
  blocks.forEach((block, j) => {
    lowest[block] = Math.min(lowest[block], columnExponents[j], -rowExponents[rowOf[j]]);
    highest[block] = Math.max(highest[block], columnExponents[j], -rowExponents[rowOf[j]]);
  });
  if (blocks.some((block) => highest[block] - lowest[block] > 2 * MAX_EXPONENT)) return undefined;
  const centre = (j: number): number => (lowest[blocks[j]] + highest[blocks[j]]) / 2;
  return {
    rows: Float64Array.from(rowOf, (i, j) => 2 ** (rowExponents[i] + centre(j))),
    columns: columnExponents.map((exponent, j) => 2 ** (exponent - centre(j))),
  };
}

/** Solves for one block after another, each time moving what is known to the right-hand side. */
function blockInverse(plan: Plan, factors: TriangularFactors, scales: Scales, coupling: Compressed): Inverse {
  const { rowOf, firstFronts, endFronts } = plan;
  const { rowStarts, columnIndices, values } = coupling;
  const { lower, upper } = factors;
  const y = new Float64Array(rowOf.length);
  return {
    entries: lower.values.length + upper.values.length - rowOf.length + values.length,
    apply(b: Float64Array, x: Float64Array): void {
      for (let block = 0; block < firstFronts.length; block++) {
        const start = lower.pivotStarts[firstFronts[block]];
        const end = lower.pivotStarts[endFronts[block]];
        for (let k = start; k < end; k++) {
          const i = lower.order[k];
          let rest = b[rowOf[i]];
          for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) rest -= values[p] * x[columnIndices[p]];
          y[k] = rest * scales.rows[i];
        }
        factors.substitute(y, firstFronts[block], endFronts[block]);
        for (let k = start; k < end; k++) x[upper.order[k]] = y[k] * scales.columns[upper.order[k]];
      }
    },
    refactor: (caller, other) => invertPlanned(caller, other, plan),
  };
}

/** One attempt. The strict one comes with the scales to start from. */
function attempt(caller: string, a: Compressed, plan: Plan, start?: Scales): Inverse | undefined {
  const { core, coupling } = splitByBlocks(withRows(caller, a, plan.rowOf), plan.blocks);
  const scales = balance(core, start);
  if (!scales.isBalanced && !start) return undefined;
  const balanced = scaled(core, scales);
  const factors = multifrontalLu(caller, balanced, plan.analysis, start ? STRICT_THRESHOLD : QUICK_THRESHOLD);
  return factors && isRegular(balanced, factors) ? blockInverse(plan, factors, scales, coupling) : undefined;
}

function invertPlanned(caller: string, a: Compressed, plan: Plan): Inverse | undefined {
  const quick = attempt(caller, a, plan);
  if (quick) return quick;
  const exponents = geometricExponents(a);
  const matching = heaviestMatching(a, exponents);
  if (!matching) return undefined;
  const hasSameRows = matching.rowOf.every((i, j) => i === plan.rowOf[j]);
  const matched = hasSameRows ? plan : makePlan(caller, a, matching.rowOf, plan.ordering);
  const start = scalesOf(matching, matched) ??
    { rows: new Float64Array(a.rows).fill(1), columns: exponents.map((exponent) => 2 ** exponent) };
  return attempt(caller, a, matched, start);
}

/** The inverse of a square matrix by LU, or undefined if it is singular. */
export function invertByLu(caller: string, a: Compressed, ordering: Ordering): Inverse | undefined {
  const keepsDiagonal = !diagonalOf(a).includes(0) || isNearlySymmetric(a);
  const rowOf = keepsDiagonal ? indexRange(a.rows) : heaviestMatching(a)?.rowOf;
  return rowOf && invertPlanned(caller, a, makePlan(caller, a, rowOf, ordering));
}

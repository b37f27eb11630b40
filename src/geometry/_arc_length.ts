// The speed is integrated over each element by Lobatto's rule of five points, on intervals that are halved until the rule
// agrees with itself. A chord bounds each length from below, so no burst of speed can hide between the points, as one
// from a large weight can between those of a general rule such as `quad`.

import { between, ConvergenceError } from "../core/mod.ts";
import { bezierElement } from "./_bezier_element.ts";
import type { ControlNet } from "./_control_net.ts";
import { difference, limitsOfRows, norm } from "./_coordinates.ts";
import { rationalDerivs } from "./_nurbs_evaluation.ts";

const NODES = [0, (1 - Math.sqrt(3 / 7)) / 2, 1 / 2, (1 + Math.sqrt(3 / 7)) / 2, 1];
const WEIGHTS = [1 / 20, 49 / 180, 16 / 45, 49 / 180, 1 / 20];
const TOLERANCE = 1e-12;
const MAX_HALVINGS = 20_000;

interface Arc {
  from: number;
  to: number;
  length: number;
  chord: number;
}

function measure(element: ControlNet, from: number, to: number): Arc {
  const samples = NODES.map((node) => rationalDerivs(element, [between(from, to, node)], 1, 3));
  const meanSpeed = samples.reduce((sum, { first }, k) => sum + WEIGHTS[k] * norm(first[0]), 0);
  return { from, to, length: meanSpeed * (to - from), chord: norm(difference(samples.at(-1)!.x, samples[0].x)) };
}

function lengthInElement(caller: string, { bases, points }: ControlNet, from: number, to: number): number {
  const element = { bases, points: points.map((x, p) => p % 4 === 3 ? x : x - points[p % 4]) };
  const { xmin, xmax } = limitsOfRows(element.points, 4, 3);
  const rounding = 16 * Number.EPSILON * norm(difference(xmax, xmin));
  const pending = [measure(element, from, to)];
  let total = 0;
  for (let halvings = 0; pending.length > 0; halvings++) {
    if (halvings === MAX_HALVINGS) {
      throw new ConvergenceError(`${caller}: the length does not settle; the weights or coordinates are too extreme`);
    }
    const whole = pending.pop()!;
    const middle = (whole.from + whole.to) / 2;
    const first = measure(element, whole.from, middle);
    const second = measure(element, middle, whole.to);
    const length = first.length + second.length;
    // Between neighbouring doubles the halves repeat the whole, and only the chord can confirm it.
    const canHalve = middle > whole.from && middle < whole.to;
    const rival = canHalve ? whole.length : whole.chord;
    const doubt = Math.max(Math.abs(length - rival), first.chord + second.chord - length);
    if (doubt <= TOLERANCE * length + rounding) total += length;
    else pending.push(second, first);
  }
  return total;
}

/** The length of a curve between two parameters in its domain, of which the first is the lower. */
export function arcLength(caller: string, net: ControlNet, from: number, to: number): number {
  const [basis] = net.bases;
  let total = 0;
  for (let span = basis.exactSpan(from); span <= basis.exactSpan(to); span++) {
    const start = basis.knots[span];
    const width = basis.knots[span + 1] - start;
    if (width === 0) continue;
    const low = Math.max(0, (from - start) / width);
    const high = Math.min(1, (to - start) / width);
    total += lengthInElement(caller, bezierElement(net, [span]), low, high);
  }
  return total;
}

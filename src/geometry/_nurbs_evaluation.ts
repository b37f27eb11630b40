// Evaluation of a control net. Parameters have been validated unless a function takes a `caller`.

import { allocate } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { blockIndices, type ControlNet, countsOf, product } from "./_control_net.ts";
import { tabulate } from "./_coordinates.ts";
import { KnotVector, MAX_DEGREE } from "./_knot_vector.ts";
import type { NurbsBasisDerivs, PointDerivs } from "./derivatives.ts";

/** The indices of the functions that are non-zero on a span of each direction. */
export function supportIndices(net: ControlNet, spans: readonly number[]): Int32Array {
  return blockIndices(
    countsOf(net),
    net.bases.map(({ degree }, direction) => ({ direction, start: spans[direction] - degree, length: degree + 1 })),
  );
}

/**
 * The rational basis R = wN/W, W = ΣwN, with derivatives up to `order`; those above it are left empty. Differentiating
 * R·W = wN gives Rᵢ = (wNᵢ − R·Wᵢ)/W and Rᵢⱼ = (wNᵢⱼ − R·Wᵢⱼ − Rᵢ·Wⱼ − Rⱼ·Wᵢ)/W.
 */
export function rationalBasis(net: ControlNet, u: readonly number[], order: number): NurbsBasisDerivs {
  const { bases, points } = net, spans = bases.map((basis, d) => basis.span(u[d]));
  const indices = supportIndices(net, spans);
  const tables = bases.map((basis, d) => tabulate(order + 1, (k) => basis.derivatives(spans[d], u[d], k)));
  /** wN differentiated along directions i and j, where −1 is none, and its sum. */
  const weighted = (i: number, j: number): [Float64Array, number] => {
    const [a, b = [1], c = [1]] = tables.map((table, d) => table[Number(d === i) + Number(d === j)]);
    const terms = new Float64Array(indices.length);
    let sum = 0, p = 0;
    for (const cFactor of c) {
      for (const bFactor of b) {
        for (let r = 0; r < a.length; r++, p++) sum += terms[p] = a[r] * bFactor * cFactor * points[4 * indices[p] + 3];
      }
    }
    return [terms, sum];
  };
  const [values, total] = weighted(-1, -1), slopes: number[] = [];
  for (let p = 0; p < values.length; p++) values[p] /= total;
  const first = tabulate(order > 0 ? bases.length : 0, (i) => {
    const [terms, slope] = weighted(i, -1);
    slopes.push(slope);
    for (let p = 0; p < terms.length; p++) terms[p] = (terms[p] - values[p] * slope) / total;
    return terms;
  });
  const second = tabulate(order > 1 ? bases.length : 0, (): Float64Array[] => []);
  for (let i = 0; i < second.length; i++) {
    for (let j = 0; j <= i; j++) {
      const [terms, bend] = weighted(i, j);
      for (let p = 0; p < terms.length; p++) {
        terms[p] = (terms[p] - values[p] * bend - first[i][p] * slopes[j] - first[j][p] * slopes[i]) / total;
      }
      second[i][j] = second[j][i] = terms;
    }
  }
  return { indices, values, first, second };
}

/** The point and its derivatives up to `order`, in `ndim` coordinates. */
export function rationalDerivs(net: ControlNet, u: readonly number[], order: number, ndim: number): PointDerivs {
  const { points } = net, { indices, values, first, second } = rationalBasis(net, u, order);
  // The derivatives of the basis sum to zero, so any origin will do. A near one keeps a distant shape accurate.
  const blend = (factors: Float64Array, origin: number = 4 * indices[0]): Float64Array => {
    const sum = new Float64Array(ndim);
    for (let p = 0; p < factors.length; p++) {
      for (let c = 0; c < ndim; c++) sum[c] += factors[p] * (points[4 * indices[p] + c] - points[origin + c]);
    }
    return sum;
  };
  const leader = 4 * indices[values.reduce((best, value, p) => value > values[best] ? p : best, 0)];
  return {
    x: blend(values, leader).map((offset, c) => points[leader + c] + offset),
    first: first.map((factors) => blend(factors)),
    second: second.map((row) => row.map((factors) => blend(factors))),
  };
}

let scratch: Float64Array[] | undefined;
let constant: KnotVector | undefined;

/**
 * Writes the point of each row of `parameters` to a row of `out`. A curve or surface is a solid that is constant along
 * the rest.
 */
export function evaluate(
  caller: string,
  name: string,
  { bases, points }: ControlNet,
  parameters: Float64Array,
  out: Float64Array,
  ndim: number,
): void {
  constant ??= new KnotVector(caller, [0, 1], 0);
  scratch ??= tabulate(3, () => new Float64Array(MAX_DEGREE + 1));
  const gnd = bases.length, basis0 = bases[0], basis1 = bases[1] ?? constant, basis2 = bases[2] ?? constant;
  const values0 = scratch[0], values1 = scratch[1], values2 = scratch[2];
  const degree0 = basis0.degree, degree1 = basis1.degree, degree2 = basis2.degree;
  const stride1 = 4 * basis0.count, stride2 = stride1 * basis1.count;
  values1[0] = values2[0] = 1;
  for (let p = 0, q = 0; p < parameters.length; p += gnd, q += ndim) {
    let corner = 4 * locate(caller, name, basis0, parameters[p], values0);
    if (gnd > 1) corner += stride1 * locate(caller, name, basis1, parameters[p + 1], values1);
    if (gnd > 2) corner += stride2 * locate(caller, name, basis2, parameters[p + 2], values2);
    let x = 0, y = 0, z = 0, w = 0;
    for (let k = 0; k <= degree2; k++) {
      for (let j = 0; j <= degree1; j++) {
        const outer = values1[j] * values2[k];
        for (let i = 0, at = corner + j * stride1 + k * stride2; i <= degree0; i++, at += 4) {
          const factor = values0[i] * outer * points[at + 3];
          x += factor * points[at];
          y += factor * points[at + 1];
          z += factor * points[at + 2];
          w += factor;
        }
      }
    }
    out[q] = x / w;
    out[q + 1] = y / w;
    if (ndim > 2) out[q + 2] = z / w;
  }
}

/** Writes the basis at t to `values`, and returns the index of its first function. */
function locate(caller: string, name: string, basis: KnotVector, t: number, values: Float64Array): number {
  if (!(t >= basis.min && t <= basis.max)) t = basis.parameter(caller, name, t);
  const span = basis.span(t);
  basis.values(span, t, values);
  return span - basis.degree;
}

/**
 * The points at every combination of a parameter from each axis, first axis fastest, collapsing one direction at a
 * time.
 */
export function evaluateOnGrid({ bases, points }: ControlNet, axes: readonly Float64Array[], result: Matrix): void {
  if (result.rows === 0) return;
  const { cols: ndim, data: out } = result;
  // Layer d is the homogeneous net that is left along the first d directions once the others are evaluated.
  const layers: Float64Array[] = bases.map((_, d) => new Float64Array(4 * product(countsOf({ bases }).slice(0, d))));
  layers.push(weightedPoints(points).data);
  const spans = bases.map((basis, d) => Int32Array.from(axes[d], (t) => basis.span(t)));
  const factors = bases.map(({ degree }, d) => {
    const table = allocate("Nurbs.pointsOnGrid", axes[d].length * (degree + 1)), values = new Float64Array(degree + 1);
    axes[d].forEach((t, i) => table.set(bases[d].values(spans[d][i], t, values), i * (degree + 1)));
    return table;
  });
  let q = 0;
  const collapse = (d: number): void => {
    const source = layers[d + 1], target = layers[d], size = target.length, order = bases[d].degree + 1;
    const table = factors[d], starts = spans[d];
    for (let i = 0; i < starts.length; i++) {
      for (let c = 0; c < size; c += 4) {
        let x = 0, y = 0, z = 0, w = 0;
        for (let r = 0, at = (starts[i] + 1 - order) * size + c; r < order; r++, at += size) {
          const factor = table[i * order + r];
          x += factor * source[at];
          y += factor * source[at + 1];
          z += factor * source[at + 2];
          w += factor * source[at + 3];
        }
        target[c] = x, target[c + 1] = y, target[c + 2] = z, target[c + 3] = w;
      }
      if (d > 0) collapse(d - 1);
      else for (let c = 0; c < ndim; c++) out[q++] = target[c] / target[3];
    }
  };
  collapse(bases.length - 1);
}

/** The rows (wx, wy, wz, w). */
export function weightedPoints(points: Float64Array): Matrix {
  return new Matrix(points.length / 4, 4, points.map((value, p) => (p & 3) === 3 ? value : value * points[p | 3]));
}

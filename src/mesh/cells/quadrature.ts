import { checkChoice, checkInteger } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type CellShape, OUTLINES } from "./_layouts.ts";
import { TET_14, TRI_12, TRI_16 } from "./_simplex_rules.generated.ts";

/** Points and weights that integrate over a reference cell. */
export interface QuadratureRule {
  /** Its family and its number of points, such as "legendre9". */
  name: string;
  /** It is exact for every polynomial of at most this total degree. */
  degree: number;
  /** A row (r, s, t, w) for each point. Coordinates that the shape lacks are 0. */
  points: Matrix;
}

/** The coordinates of a point, then its weight. */
type Row = number[];

/** The highest degree that may be asked for, which takes 32 or 33 points in each direction. */
const MAX_DEGREE = 63;

const SHAPES = Object.keys(OUTLINES) as CellShape[];
const dimensionOf = (shape: CellShape): number => OUTLINES[shape].corners[0].length;

/** The roots of the Legendre polynomial Pₙ by Newton's method, with weights 2 / ((1 − x²)·Pₙ′(x)²). */
function gaussLegendre(n: number): Row[] {
  const rows: Row[] = new Array(n);
  for (let i = 0; 2 * i < n; i++) {
    let x = 2 * i + 1 === n ? 0 : Math.cos(Math.PI * (i + 0.75) / (n + 0.5)), slope = 1;
    // The guess has two correct digits, and each step doubles them.
    for (let step = 0; step < 6; step++) {
      let value = x, previous = 1;
      for (let k = 2; k <= n; k++) [value, previous] = [((2 * k - 1) * x * value - (k - 1) * previous) / k, value];
      slope = n * (previous - x * value) / ((1 - x) * (1 + x));
      x -= value / slope;
    }
    const weight = 2 / ((1 - x) * (1 + x) * slope ** 2);
    rows[i] = [-x, weight];
    rows[n - 1 - i] = [x, weight];
  }
  return rows;
}

/** Gauss–Legendre with `counts[d]` points along axis d, the first axis fastest. */
function product(counts: number[]): Row[] {
  return counts.reduce<Row[]>(
    (rows, n) => gaussLegendre(n).flatMap(([x, w]) => rows.map((row) => [...row.slice(0, -1), x, w * row.at(-1)!])),
    [[1]],
  );
}

/** Duffy's map of a product rule onto the simplex. Its Jacobian raises the degree along axis d by ndim − 1 − d. */
function collapsed(ndim: number, degree: number): Row[] {
  return product(Array.from({ length: ndim }, (_, d) => Math.ceil((degree + ndim - d) / 2))).map((row) => {
    let room = 1, weight = row[ndim];
    const point = row.slice(0, ndim).map((x) => {
      const coordinate = room * (1 + x) / 2;
      weight *= room / 2;
      room *= (1 - x) / 2;
      return coordinate;
    });
    return [...point, weight];
  });
}

/** The distinct orderings of `values`. */
function orderings(values: readonly number[]): number[][] {
  if (values.length === 0) return [[]];
  return [...new Set(values)].flatMap((first) =>
    orderings(values.toSpliced(values.indexOf(first), 1)).map((rest) => [first, ...rest])
  );
}

/**
 * A fully symmetric rule on a simplex. Each orbit is a weight, then the barycentric coordinates of one of its points.
 */
function onSimplex(...orbits: readonly (readonly number[])[]): Row[] {
  return orbits.flatMap(([weight, ...point]) => orderings(point).map((ordering) => [...ordering.slice(1), weight]));
}

/** A fully symmetric rule on a square or cube. Each orbit is a weight, then the coordinates of one of its points. */
function onCube(...orbits: readonly (readonly number[])[]): Row[] {
  const withSigns = (point: number[]): number[][] =>
    point.reduce<number[][]>((heads, x) => (x ? [-x, x] : [0]).flatMap((y) => heads.map((head) => [...head, y])), [[]]);
  return orbits.flatMap(([weight, ...point]) => orderings(point).flatMap(withSigns).map((x) => [...x, weight]));
}

/** Wilson's rule of the centre and a point on each diagonal, of weight w, placed to integrate r² exactly. */
function wilson(ndim: number, w: number): Row[] {
  return onCube([2 ** ndim * (1 - w), ...Array(ndim).fill(0)], [w, ...Array(ndim).fill(Math.sqrt(1 / (3 * w)))]);
}

type Catalogue = Record<string, [degree: number, rows: () => Row[]]>;

function legendreRules(ndim: number): Catalogue {
  return Object.fromEntries(
    [1, 2, 3, 4, 5].map((n) => [`legendre${n ** ndim}`, [2 * n - 1, () => product(Array(ndim).fill(n))]]),
  );
}

function catalogueOf(caller: string, shape: CellShape): Catalogue {
  checkChoice(caller, "shape", shape, SHAPES);
  const { sqrt } = Math, third = 1 / 3, sixth = 1 / 6, near = (5 - sqrt(5)) / 20;
  switch (shape) {
    case "lin":
      return legendreRules(1);
    case "qua":
      return {
        ...legendreRules(2),
        wilson5Corner: [3, () => wilson(2, third)],
        wilson5Stable: [3, () => wilson(2, 0.999)],
        wilson8: [5, () => onCube([9 / 49, sqrt(7 / 9), sqrt(7 / 9)], [40 / 49, sqrt(7 / 15), 0])],
      };
    case "hex":
      return {
        ...legendreRules(3),
        wilson9Corner: [3, () => wilson(3, third)],
        wilson9Stable: [3, () => wilson(3, 0.999)],
        irons6: [3, () => onCube([4 / 3, 1, 0, 0])],
        irons14: [5, () => onCube([320 / 361, sqrt(19 / 30), 0, 0], [121 / 361, ...Array(3).fill(sqrt(19 / 33))])],
      };
    case "tri":
      return {
        internal1: [1, () => onSimplex([1 / 2, third, third, third])],
        internal3: [2, () => onSimplex([sixth, 2 / 3, sixth, sixth])],
        edge3: [2, () => onSimplex([sixth, 0.5, 0.5, 0])],
        internal4: [3, () => onSimplex([-27 / 96, third, third, third], [25 / 96, 0.6, 0.2, 0.2])],
        internal12: [6, () => onSimplex(...TRI_12)],
        internal16: [8, () => onSimplex(...TRI_16)],
      };
    case "tet":
      return {
        internal1: [1, () => onSimplex([sixth, 0.25, 0.25, 0.25, 0.25])],
        internal4: [2, () => onSimplex([1 / 24, 1 - 3 * near, near, near, near])],
        internal5: [3, () => onSimplex([-2 / 15, 0.25, 0.25, 0.25, 0.25], [3 / 40, 0.5, sixth, sixth, sixth])],
        internal14: [5, () => onSimplex(...TET_14)],
      };
  }
}

function toRule(name: string, degree: number, rows: Row[]): QuadratureRule {
  const points = new Matrix(rows.length, 4);
  rows.forEach((row, i) => {
    points.data.set(row.slice(0, -1), 4 * i);
    points.data[4 * i + 3] = row.at(-1)!;
  });
  return { name, degree, points };
}

/** The rule of a name, which is the argument `argument` of `caller`. */
export function ruleNamed(caller: string, argument: string, shape: CellShape, name: string): QuadratureRule {
  const catalogue = catalogueOf(caller, shape);
  checkChoice(caller, `${argument} for a ${shape} cell`, name, Object.keys(catalogue));
  return toRule(name, catalogue[name][0], catalogue[name][1]());
}

/** {@linkcode quadratureOfDegree} on behalf of `caller`. */
export function ruleOfDegree(caller: string, shape: CellShape, degree: number): QuadratureRule {
  const catalogue = catalogueOf(caller, shape), ndim = dimensionOf(shape);
  checkInteger(caller, "degree", degree, 0, MAX_DEGREE);
  if (!OUTLINES[shape].simplex) {
    const n = Math.ceil((degree + 1) / 2);
    return toRule(`legendre${n ** ndim}`, 2 * n - 1, product(Array(ndim).fill(n)));
  }
  for (const [name, [exactness, generate]] of Object.entries(catalogue)) {
    const rows = exactness >= degree ? generate() : undefined;
    if (rows?.every((row) => row[ndim] > 0)) return toRule(name, exactness, rows);
  }
  const rows = collapsed(ndim, degree);
  return toRule(`collapsed${rows.length}`, degree, rows);
}

/** The names that {@linkcode quadratureRule} knows for a shape. */
export function quadratureNames(shape: CellShape): string[] {
  return Object.keys(catalogueOf("quadratureNames", shape));
}

/**
 * A rule by name: Gauss–Legendre, Wilson's or Irons's on lines, squares and cubes, and symmetric rules on simplices.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { quadratureRule } from "@sauro/sci/mesh";
 * assert.deepEqual(quadratureRule("qua", "legendre1").points.toArray(), [[0, 0, 0, 4]]);
 * ```
 */
export function quadratureRule(shape: CellShape, name: string): QuadratureRule {
  return ruleNamed("quadratureRule", "name", shape, name);
}

/**
 * A rule with interior points and positive weights that is exact to at least `degree`, which is at most 63. On a square
 * or cube it is exact to that degree in each coordinate.
 */
export function quadratureOfDegree(shape: CellShape, degree: number): QuadratureRule {
  return ruleOfDegree("quadratureOfDegree", shape, degree);
}

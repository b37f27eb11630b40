// The members of `factoryNurbs`.

import { DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { checkRadii, checkShape } from "./_shape_arguments.ts";
import { Nurbs } from "./nurbs.ts";

const S = Math.SQRT1_2;
const LINEAR = [0, 0, 1, 1], QUADRATIC = [0, 0, 0, 1, 1, 1], CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

// Control points (x, y, w) of the unit circle and of its first quarter, anticlockwise from +x.
const CIRCLE = [[1, 0, 1], [1, 1, S], [0, 1, 1], [-1, 1, S], [-1, 0, 1], [-1, -1, S], [0, -1, 1], [1, -1, S], [
  1,
  0,
  1,
]];
const QUARTER = [[1, 0, Math.SQRT2], [1, 1, 1], [0, 1, Math.SQRT2]];

const WAVE_KNOTS = [0, 0, 0, 1, 2, 3, 3, 3];
const WAVE = [[0, 0, 0, 0.8], [0.25, 0.15, 0, 1], [0.5, 0, 0, 0.7], [0.75, 0, 0, 1.2], [1, 0.1, 0, 1.1]];

/** The circle of radius r about (xc, yc), anticlockwise from +x, with a quarter for each unit of 0 ≤ u ≤ 4. */
export function curve2dCircle(xc: number, yc: number, r: number): Nurbs {
  checkShape("factoryNurbs.curve2dCircle", { xc, yc }, { r });
  return new Nurbs([2], [CIRCLE_KNOTS], CIRCLE.map(([x, y, w]) => [xc + r * x, yc + r * y, 0, w]));
}

/** The quarter from +x to +y of the circle of radius r about (xc, yc). */
export function curve2dQuarterCircle(xc: number, yc: number, r: number): Nurbs {
  checkShape("factoryNurbs.curve2dQuarterCircle", { xc, yc }, { r });
  return new Nurbs([2], [QUADRATIC], QUARTER.map(([x, y, w]) => [xc + r * x, yc + r * y, 0, w]));
}

/** A cubic sample curve with unit weights. */
export function curve2dExample1(): Nurbs {
  const control = [[0, 0], [1, 0.2], [0.5, 1.5], [2.5, 2], [2, 0.4], [3, 0]];
  return new Nurbs([3], [[0, 0, 0, 0, 0.3, 0.7, 1, 1, 1, 1]], control);
}

/** A rational quadratic sample curve, on 0 ≤ u ≤ 3. */
export function curve2dExample2(): Nurbs {
  return new Nurbs([2], [WAVE_KNOTS], WAVE);
}

/** A sample strip above {@linkcode curve2dExample2}, on 0 ≤ u ≤ 3, 0 ≤ v ≤ 1. */
export function surf2dExample1(): Nurbs {
  const top = [0.9, 0.6, 1.5, 1.4, 0.5].map((w, i) => [WAVE[i][0], WAVE[i][1] + 0.4, 0, w]);
  return new Nurbs([2, 1], [WAVE_KNOTS, LINEAR], [...WAVE, ...top]);
}

/** The dx by dy rectangle from the corner (x0, y0), quadratic along x and linear along y. */
export function surf2dRectangleQL(x0: number, y0: number, dx: number, dy: number): Nurbs {
  checkShape("factoryNurbs.surf2dRectangleQL", { x0, y0 }, { dx, dy });
  const control = [y0, y0 + dy].flatMap((y) => [[x0, y], [x0 + dx / 2, y], [x0 + dx, y]]);
  return new Nurbs([2, 1], [QUADRATIC, LINEAR], control);
}

/** A quarter ring about (xc, yc): u runs from radius a to b, and v from +x to +y. */
export function surf2dQuarterRing(xc: number, yc: number, a: number, b: number): Nurbs {
  checkShape("factoryNurbs.surf2dQuarterRing", { xc, yc }, {});
  checkRadii("factoryNurbs.surf2dQuarterRing", a, b);
  const control = QUARTER.flatMap(([x, y, w]) => [a, b].map((r) => [xc + r * x, yc + r * y, 0, w]));
  return new Nurbs([1, 2], [LINEAR, QUADRATIC], control);
}

/** The square [−4, 0]×[0, 4] without the unit disc. The map is singular at the corner (−4, 4), where u = ½, v = 1. */
export function surf2dQuarterPlateHole1(): Nurbs {
  const q = Math.SQRT2 - 1, w = (2 + Math.SQRT2) / 4;
  const hole = [[-1, 0, 0, 1], [-1, q, 0, w], [-q, 1, 0, w], [0, 1, 0, 1]];
  const middle = [[-2.5, 0], [-2.5, 0.75], [-0.75, 2.5], [0, 2.5]], rim = [[-4, 0], [-4, 4], [-4, 4], [0, 4]];
  const control = [...hole, ...[...middle, ...rim].map(([x, y]) => [x, y, 0, 1])];
  return new Nurbs([2, 2], [[0, 0, 0, 0.5, 1, 1, 1], QUADRATIC], control);
}

/** A cylinder of radius r: 0 ≤ u ≤ 4 runs round the circle about (xc, yc), and v from zc to zc + h. */
export function surf3dCylinder(xc: number, yc: number, zc: number, r: number, h: number): Nurbs {
  checkShape("factoryNurbs.surf3dCylinder", { xc, yc, zc }, { r, h });
  const control = [zc, zc + h].flatMap((z) => CIRCLE.map(([x, y, w]) => [xc + r * x, yc + r * y, z, w]));
  return new Nurbs([2, 1], [CIRCLE_KNOTS, LINEAR], control);
}

/**
 * A torus: 0 ≤ u ≤ 4 runs round the tube of radius r from its lowest point, outwards first; 0 ≤ v ≤ 4 round the z axis
 * at radius R.
 */
export function surf3dTorus(xc: number, yc: number, zc: number, r: number, R: number): Nurbs {
  checkShape("factoryNurbs.surf3dTorus", { xc, yc, zc }, { r, R });
  const control = CIRCLE.flatMap(([x, y, w]) =>
    CIRCLE.map(([down, out, tubeW]) => [xc + (R + r * out) * x, yc + (R + r * out) * y, zc - r * down, w * tubeW])
  );
  return new Nurbs([2, 2], [CIRCLE_KNOTS, CIRCLE_KNOTS], control);
}

/** The positive octant of a sphere: u runs from +x to +y, and v from the equator to the pole. */
export function surf3dQuarterHemisphere(xc: number, yc: number, zc: number, r: number): Nurbs {
  checkShape("factoryNurbs.surf3dQuarterHemisphere", { xc, yc, zc }, { r });
  const arc = CIRCLE.slice(0, 3);
  const control = arc.flatMap(([out, up, meridianW]) =>
    arc.map(([x, y, w]) => [xc + r * out * x, yc + r * out * y, zc + r * up, w * meridianW])
  );
  return new Nurbs([2, 2], [QUADRATIC, QUADRATIC], control);
}

/** The trilinear solid on eight corners (x, y, z), in tensor order: u fastest, and not round a face. */
export function solidHex(corners: MatrixLike): Nurbs {
  const table = asFiniteMatrix("factoryNurbs.solidHex", "corners", corners);
  if (table.rows !== 8 || table.cols !== 3) {
    throw new DimensionError(`factoryNurbs.solidHex: corners is ${shapeOf(table)}, but must be 8×3`);
  }
  return new Nurbs([1, 1, 1], [LINEAR, LINEAR, LINEAR], table);
}

/** A thick quarter ring about the x axis: u runs from xc to xc + h, v from radius a to b, and w from +y to +z. */
export function solidQuarterRing(xc: number, yc: number, zc: number, a: number, b: number, h: number): Nurbs {
  checkShape("factoryNurbs.solidQuarterRing", { xc, yc, zc }, { h });
  checkRadii("factoryNurbs.solidQuarterRing", a, b);
  const control = QUARTER.flatMap(([y, z, w]) =>
    [a, b].flatMap((r) => [xc, xc + h].map((x) => [x, yc + r * y, zc + r * z, w]))
  );
  return new Nurbs([1, 1, 2], [LINEAR, LINEAR, QUADRATIC], control);
}

import { checkFinite } from "../core/mod.ts";
import { asCoordinates } from "./_coordinates.ts";

/** A {@linkcode Point}, or its coordinates (x, y, z) or (x, y). */
export type PointLike = Point | ArrayLike<number>;

/** An immutable point in 3D space. */
export class Point {
  /** The first coordinate. */
  readonly x: number;
  /** The second coordinate. */
  readonly y: number;
  /** The third coordinate. */
  readonly z: number;

  /** The point (x, y, z). Coordinates must be finite. */
  constructor(x: number, y: number, z: number = 0) {
    checkFinite("Point", "x", x);
    checkFinite("Point", "y", y);
    checkFinite("Point", "z", z);
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** A copy. */
  clone(): Point {
    return new Point(this.x, this.y, this.z);
  }

  /** A copy displaced by (dx, dy, dz). */
  disp(dx: number, dy: number, dz: number = 0): Point {
    checkFinite("Point.disp", "dx", dx);
    checkFinite("Point.disp", "dy", dy);
    checkFinite("Point.disp", "dz", dz);
    return new Point(this.x + dx, this.y + dy, this.z + dz);
  }

  /** The point as text, such as `(1, 2, 0)`. */
  toString(): string {
    return `(${this.x}, ${this.y}, ${this.z})`;
  }
}

/** The three validated coordinates of a point. */
export function asXyz(caller: string, name: string, point: PointLike): Float64Array {
  if (point instanceof Point) return Float64Array.of(point.x, point.y, point.z);
  const xyz = new Float64Array(3);
  xyz.set(asCoordinates(caller, name, point));
  return xyz;
}

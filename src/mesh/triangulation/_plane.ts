import { incircle, orient2d } from "robust-predicates";

// The predicates are exact only while their products of four differences neither overflow nor underflow. So coordinates
// are scaled, by a power of two, until the largest is about LARGEST, and those under 1 / LARGEST count as zero.
const LARGEST = 2 ** 200;

/** A growing list of points, with exact tests of orientation and of circles. Lengths are in its own scaled units. */
export class Plane {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** How far rounding may have moved a point from where it was meant to be. */
  readonly noise: number = 8 * Number.EPSILON * LARGEST;
  readonly #unit: number;

  /** `coordinates` holds x and y in turn, all finite. */
  constructor(coordinates: Float64Array) {
    const largest = coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
    this.#unit = 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
    coordinates.forEach((value, i) => {
      const scaled = this.scale(value);
      (i % 2 === 0 ? this.x : this.y).push(Math.abs(scaled) < 1 / LARGEST ? 0 : scaled);
    });
  }

  get count(): number {
    return this.x.length;
  }

  /** From the user's units to ours. */
  scale(length: number): number {
    return length / this.#unit * LARGEST;
  }

  /** From our units to the user's. */
  unscale(length: number): number {
    return length / LARGEST * this.#unit;
  }

  add(x: number, y: number): number {
    this.y.push(y);
    return this.x.push(x) - 1;
  }

  /** Twice the area of the triangle from a to b to (px, py), positive if it runs anticlockwise. The sign is exact. */
  side(a: number, b: number, px: number, py: number): number {
    return orient2d(this.x[b], this.y[b], this.x[a], this.y[a], px, py);
  }

  /** {@linkcode side} for a point of the list. */
  turn(a: number, b: number, c: number): number {
    return this.side(a, b, this.x[c], this.y[c]);
  }

  /** Whether (px, py) is strictly inside the circle through the anticlockwise triangle a, b, c. */
  inCircle(a: number, b: number, c: number, px: number, py: number): boolean {
    const { x, y } = this;
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0;
  }

  squaredDistance(a: number, b: number): number {
    return (this.x[a] - this.x[b]) ** 2 + (this.y[a] - this.y[b]) ** 2;
  }

  /** The dot product of the vectors from (px, py) to a and to b. */
  dot(a: number, b: number, px: number, py: number): number {
    return (this.x[a] - px) * (this.x[b] - px) + (this.y[a] - py) * (this.y[b] - py);
  }
}

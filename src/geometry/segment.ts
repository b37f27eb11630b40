import { between, checkFinite } from "../core/mod.ts";
import { asXyz, Point, type PointLike } from "./point.ts";

/** The immutable directed segment from a to b. */
export class Segment {
  /** The start. */
  readonly a: Point;
  /** The end. */
  readonly b: Point;

  /** The segment from a to b. */
  constructor(a: PointLike, b: PointLike) {
    [this.a, this.b] = [asXyz("Segment", "a", a), asXyz("Segment", "b", b)].map(([x, y, z]) => new Point(x, y, z));
  }

  /** The distance from a to b. */
  len(): number {
    return Math.hypot(...this.vector());
  }

  /** The vector m·(b − a). */
  vector(m: number = 1): Float64Array {
    checkFinite("Segment.vector", "m", m);
    const { a, b } = this;
    return Float64Array.of(m * (b.x - a.x), m * (b.y - a.y), m * (b.z - a.z));
  }

  /** The segment from a to a + m·(b − a). */
  scaled(m: number): Segment {
    checkFinite("Segment.scaled", "m", m);
    const { a, b } = this;
    return new Segment(a, [between(a.x, b.x, m), between(a.y, b.y, m), between(a.z, b.z, m)]);
  }

  /** The segment as text, such as `(0, 0, 0) → (1, 2, 0)`. */
  toString(): string {
    return `${this.a} → ${this.b}`;
  }
}

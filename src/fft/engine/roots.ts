/** Up to this order, every root comes straight from `Math.cos` and `Math.sin`. */
const MAX_DIRECT_ORDER = 512;

/**
 * The roots of unity e^(−2πik/order), to about one rounding each. An angle is reduced to the first octant in integers,
 * where it is the sum of a coarse and a fine angle from two tables of about √order entries.
 */
export class RootsOfUnity {
  readonly #order: number;
  readonly #fineBits: number;
  /** The cosine and sine of each coarse angle. */
  readonly #coarse: Float64Array;
  /** The cosine less 1, and the sine, of each fine angle. Both are small, so their own errors do not show. */
  readonly #fine: Float64Array;

  constructor(order: number) {
    this.#order = order;
    this.#fineBits = order <= MAX_DIRECT_ORDER ? 0 : Math.floor(Math.log2(order) / 2);
    const fineCount = 1 << this.#fineBits;
    const coarseCount = (order >> this.#fineBits) + 1;
    this.#coarse = new Float64Array(2 * coarseCount);
    this.#fine = new Float64Array(2 * fineCount);
    for (let j = 0; j < coarseCount; j++) {
      const angle = Math.PI / 4 * (j * fineCount / order);
      this.#coarse[2 * j] = Math.cos(angle);
      this.#coarse[2 * j + 1] = Math.sin(angle);
    }
    for (let j = 0; j < fineCount; j++) {
      const angle = Math.PI / 4 * (j / order);
      this.#fine[2 * j] = -2 * Math.sin(angle / 2) ** 2;
      this.#fine[2 * j + 1] = Math.sin(angle);
    }
  }

  /** Writes root k, for 0 ≤ k < order, as (re, im). */
  write(k: number, to: Float64Array, at: number): void {
    const octant = this.#order;
    let angle = 8 * k;
    const isBelow = angle > 4 * octant;
    if (isBelow) angle = 8 * octant - angle;
    const isLeft = angle > 2 * octant;
    if (isLeft) angle = 4 * octant - angle;
    const isSteep = angle > octant;
    if (isSteep) angle = 2 * octant - angle;

    const coarse = 2 * (angle >> this.#fineBits);
    const fine = 2 * (angle & ((1 << this.#fineBits) - 1));
    const coarseCos = this.#coarse[coarse];
    const coarseSin = this.#coarse[coarse + 1];
    const cos = coarseCos + (coarseCos * this.#fine[fine] - coarseSin * this.#fine[fine + 1]);
    const sin = coarseSin + (coarseSin * this.#fine[fine] + coarseCos * this.#fine[fine + 1]);

    const across = isSteep ? sin : cos;
    const up = isSteep ? cos : sin;
    to[at] = isLeft ? -across : across;
    to[at + 1] = isBelow ? up : -up;
  }

  /** Writes the first `count` roots. */
  writeFirst(count: number, to: Float64Array, at: number): void {
    for (let k = 0; k < count; k++) this.write(k, to, at + 2 * k);
  }
}

/** Scratch arrays cut from one. The engine frees typed arrays late, so many short-lived ones would pile up. */
export class IntegerPool {
  readonly #integers: Int32Array;
  #taken = 0;

  constructor(capacity: number) {
    this.#integers = new Int32Array(capacity);
  }

  /** An uninitialised array, which is a new one if the pool has run out. */
  take(length: number): Int32Array {
    if (this.#taken + length > this.#integers.length) return new Int32Array(length);
    this.#taken += length;
    return this.#integers.subarray(this.#taken - length, this.#taken);
  }

  /** Takes back all of its arrays. */
  reset(): void {
    this.#taken = 0;
  }
}

/** The end of a linked list. */
export const NONE = -1;

const ABSENT = -2;

/** A queue of items with small integer keys, which gives the least key first and, among equals, the latest item. */
export class BucketQueue {
  readonly #heads: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  /** No item has a smaller key. */
  #least = 0;

  constructor(capacity: number, maxKey: number) {
    this.#heads = new Int32Array(maxKey + 1).fill(NONE);
    this.#next = new Int32Array(capacity);
    this.#previous = new Int32Array(capacity).fill(ABSENT);
  }

  insert(item: number, key: number): void {
    const head = this.#heads[key];
    this.#next[item] = head;
    this.#previous[item] = NONE;
    if (head !== NONE) this.#previous[head] = item;
    this.#heads[key] = item;
    if (key < this.#least) this.#least = key;
  }

  /** Removes an item that was inserted with this key, if it is there. */
  remove(item: number, key: number): void {
    const previous = this.#previous[item];
    if (previous === ABSENT) return;
    const next = this.#next[item];
    if (next !== NONE) this.#previous[next] = previous;
    if (previous === NONE) this.#heads[key] = next;
    else this.#next[previous] = next;
    this.#previous[item] = ABSENT;
  }

  /** Removes and returns the first item, or `NONE`. */
  pop(): number {
    const heads = this.#heads;
    while (this.#least < heads.length && heads[this.#least] === NONE) this.#least++;
    if (this.#least === heads.length) return NONE;
    const item = heads[this.#least];
    this.remove(item, this.#least);
    return item;
  }
}

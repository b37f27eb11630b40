/** A binary max-heap of the integers below a capacity, whose keys can be changed. */
export class IndexedHeap {
  size: number = 0;
  readonly #items: Int32Array;
  readonly #keys: Float64Array;
  /** One more than each item's place in the heap; 0 if it is absent. */
  readonly #places: Int32Array;

  constructor(capacity: number) {
    this.#items = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
    this.#places = new Int32Array(capacity);
  }

  get top(): number {
    return this.#items[0];
  }

  get topKey(): number {
    return this.#keys[0];
  }

  has(item: number): boolean {
    return this.#places[item] > 0;
  }

  keyOf(item: number): number {
    return this.#keys[this.#places[item] - 1];
  }

  /** Inserts an item or changes its key. Among equal keys the latest comes first, which keeps a search in one place. */
  set(item: number, key: number): void {
    const place = this.#places[item] - 1;
    if (place < 0) this.#rise(this.size++, item, key);
    else if (key >= this.#keys[place]) this.#rise(place, item, key);
    else this.#sink(place, item, key);
  }

  pop(): number {
    const item = this.#items[0];
    const last = --this.size;
    if (last > 0) this.#sink(0, this.#items[last], this.#keys[last]);
    this.#places[item] = 0;
    return item;
  }

  clear(): void {
    while (this.size > 0) this.#places[this.#items[--this.size]] = 0;
  }

  #put(place: number, item: number, key: number): void {
    this.#items[place] = item;
    this.#keys[place] = key;
    this.#places[item] = place + 1;
  }

  #rise(place: number, item: number, key: number): void {
    const items = this.#items;
    const keys = this.#keys;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (keys[parent] > key) break;
      this.#put(place, items[parent], keys[parent]);
      place = parent;
    }
    this.#put(place, item, key);
  }

  #sink(place: number, item: number, key: number): void {
    const items = this.#items;
    const keys = this.#keys;
    const size = this.size;
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      this.#put(place, items[child], keys[child]);
      place = child;
    }
    this.#put(place, item, key);
  }
}

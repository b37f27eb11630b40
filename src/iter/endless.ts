import { checkFinite } from "../core/mod.ts";
import { copyItems, type Items } from "./items.ts";
import { LazyIterator } from "./lazy_iterator.ts";

/** Counts without end, by repeated addition, as `itertools.count` does. */
export class Counter extends LazyIterator<number> {
  /** What is added each time. */
  readonly step: number;
  #state: number;

  /** Gives start, start + step, and so on. */
  constructor(start: number = 0, step: number = 1) {
    super();
    checkFinite("Counter", "start", start);
    checkFinite("Counter", "step", step);
    this.#state = start;
    this.step = step;
  }

  /** The value that comes next. Set it to count on from elsewhere. */
  get state(): number {
    return this.#state;
  }

  set state(state: number) {
    checkFinite("Counter.state", "state", state);
    this.#state = state;
  }

  /** The next number. */
  next(): IteratorResult<number, undefined> {
    const value = this.#state;
    this.#state += this.step;
    return { done: false, value };
  }
}

/** Goes round the items without end. With no items it is empty. */
export class Cycler<T> extends LazyIterator<T> {
  /** A copy of the items. */
  readonly data: readonly T[];
  #index = 0;

  /** Starts at the first item. */
  constructor(data: Items<T>) {
    super();
    this.data = copyItems("Cycler", "data", data);
  }

  /** The next item. */
  next(): IteratorResult<T, undefined> {
    if (this.data.length === 0) return { done: true, value: undefined };
    if (this.#index === this.data.length) this.#index = 0;
    return { done: false, value: this.data[this.#index++] };
  }
}

/** Gives one item without end. */
export class Repeater<T> extends LazyIterator<T> {
  /** The item. */
  readonly item: T;

  /** Repeats the item itself, not copies of it. */
  constructor(item: T) {
    super();
    this.item = item;
  }

  /** The item. */
  next(): IteratorResult<T, undefined> {
    return { done: false, value: this.item };
  }
}

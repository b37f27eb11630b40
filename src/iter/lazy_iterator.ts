/**
 * The iterator helpers (`map`, `take`, `toArray` and so on), which exist where the engine has them. Node 20 does not.
 */
export interface LazyIterator<T> extends IteratorObject<T, undefined, unknown> {}

/** What every iterator here is. Each runs once, and a loop that stops early leaves it ready to go on. */
export abstract class LazyIterator<T> {
  /** The next value, if there is one. */
  abstract next(): IteratorResult<T, undefined>;

  /** The iterator itself. */
  [Symbol.iterator](): this {
    return this;
  }
}

// This is `extends Iterator`, written without that global so that the module loads where it is missing.
Object.setPrototypeOf(LazyIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));

/** Makes `console.log` show these accessors of a class, in Deno and Node, where it would show an empty object. */
export function showInConsole<T>(prototype: T, keys: readonly (keyof T & string)[]): void {
  function value(this: T): object {
    return Object.fromEntries(keys.map((key) => [key, this[key]]));
  }
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), { value });
}

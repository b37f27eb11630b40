import type { SavedObject } from "../core/mod.ts";

/**
 * A function F(t, x) of time and position, with its exact derivatives. Any object with these four methods is one.
 *
 * In the built-in fields, `t` and the coordinates in use must be finite. A field of time alone needs no `x`, and a field
 * of the plane is constant along any further coordinate.
 */
export interface Field {
  /** The value F. */
  f(t: number, x?: ArrayLike<number>): number;
  /** G = ∂F/∂t. */
  g(t: number, x?: ArrayLike<number>): number;
  /** H = ∂²F/∂t². */
  h(t: number, x?: ArrayLike<number>): number;
  /** The gradient ∂F/∂x, as long as `x`. It is written into `out` if that is given. */
  grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array;
}

/** A field of the database, whose parameters can be read, changed and saved. */
export interface ParametricField<Options = Record<string, unknown>> extends Field {
  /** The name that `createField` knows it by. */
  readonly name: string;
  /** The parameters in force. */
  readonly options: Readonly<Options>;
  /** Changes some of the parameters. */
  set(changes: Partial<Options>): void;
  /** The definition that `parseField` reads. */
  toJSON(): SavedObject;
}

import { ArgumentError, badArgument, checkFinite, checkLength, describe, isArrayLike } from "../core/mod.ts";
import type { Field } from "../fields/mod.ts";
import type { Domain } from "./_domain.ts";

/**
 * A number that may vary in space: a constant, a function of the position, or a field at the problem's `time`. The array
 * of the position is reused between calls.
 */
export type SpatialValue = number | ((x: Float64Array) => number) | Field;

/** A value for each axis, or a function of the position that gives them all. */
export type SpatialVector = ArrayLike<SpatialValue> | ((x: Float64Array) => ArrayLike<number>);

/** Something for each of some tags, as in `{ 10: 0, 20: 1 }`. */
export type ByTag<T> = Readonly<Record<number, T>>;

/** One value for the whole mesh, or a value for every tag that its cells have. */
export type Coefficient = SpatialValue | ByTag<SpatialValue>;

/** A point of a mesh. */
export interface Place {
  /** The tag of the cell that it lies in. */
  readonly tag: number;
  position(): Float64Array;
}

/** Gives a validated value at any place. */
export type Sampler<T = number> = (place: Place) => T;

/** The open interval in which a value must lie, and its description. */
export interface Bounds {
  above: number;
  below: number;
  requirement: string;
}

const FINITE: Bounds = { above: -Infinity, below: Infinity, requirement: "a finite number" };
export const POSITIVE: Bounds = { above: 0, below: Infinity, requirement: "a positive number" };

const isField = (value: unknown): value is Field => typeof (value as Field | null)?.f === "function";

function isRecord(value: unknown): boolean {
  if (typeof value !== "object" || value === null || isField(value)) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Turns the options of a problem into samplers. */
export class CoefficientReader {
  readonly #caller: string;
  readonly #domain: Domain;
  readonly #time: number;

  constructor(caller: string, domain: Domain, time: number = 0) {
    checkFinite(caller, "time", time);
    this.#caller = caller;
    this.#domain = domain;
    this.#time = time;
  }

  /** A value that does not depend on the cell's tag. */
  value(name: string, given: SpatialValue, bounds: Bounds = FINITE): Sampler {
    if (typeof given === "number") {
      this.#checked(name, given, bounds);
      return () => given;
    }
    if (typeof given !== "function" && !isField(given)) {
      throw badArgument(this.#caller, name, "a number, a function of the position or a field", given);
    }
    return (place) => {
      const x = place.position();
      return this.#checked(name, typeof given === "function" ? given(x) : given.f(this.#time, x), bounds, x);
    };
  }

  /** A value for the cells, which may be given by their tags. */
  coefficient(name: string, given: Coefficient, bounds: Bounds = FINITE): Sampler {
    if (!isRecord(given)) return this.value(name, given as SpatialValue, bounds);
    const samplers = this.byTag(name, given as ByTag<SpatialValue>, (label, value) => this.value(label, value, bounds));
    const { tags } = this.#domain;
    const known = `the cells have the tags ${[...tags].join(", ")}`;
    for (const tag of samplers.keys()) {
      if (!tags.has(tag)) throw new ArgumentError(`${this.#caller}: ${name} has the tag ${tag}, but ${known}`);
    }
    for (const tag of tags) {
      if (!samplers.has(tag)) throw new ArgumentError(`${this.#caller}: ${name} lacks the tag ${tag}; ${known}`);
    }
    return (place) => samplers.get(place.tag)!(place);
  }

  /** A sampler for each axis. */
  vector(name: string, given: SpatialVector): Sampler[] {
    return this.partialVector(name, given).map((sampler, axis) => {
      if (sampler === null) throw badArgument(this.#caller, `${name}[${axis}]`, "a number", null);
      return sampler;
    });
  }

  /** A sampler for each axis whose value is not null. */
  partialVector(name: string, given: SpatialVector | ArrayLike<SpatialValue | null>): (Sampler | null)[] {
    const listed = <T>(values: ArrayLike<T>): ArrayLike<T> => {
      if (!isArrayLike(values)) throw badArgument(this.#caller, name, "an array with a value for each axis", values);
      checkLength(this.#caller, name, values, this.#domain.ndim);
      return values;
    };
    const values = typeof given === "function"
      ? Array.from({ length: this.#domain.ndim }, (_, axis) => (x: Float64Array): number => listed(given(x))[axis])
      : Array.from(listed(given));
    return values.map((value, axis) => value === null ? null : this.value(`${name}[${axis}]`, value));
  }

  /** What `read` makes of the entry for each tag, by ascending tag. */
  byTag<T, R>(name: string, given: ByTag<T>, read: (name: string, value: T, tag: number) => R): Map<number, R> {
    if (!isRecord(given)) throw badArgument(this.#caller, name, "an object whose keys are tags", given);
    const tags = Object.keys(given).map((key) => {
      if (String(Number(key) | 0) === key) return Number(key);
      throw new ArgumentError(`${this.#caller}: ${name} has the key ${describe(key)}, but a tag is a 32-bit integer`);
    });
    tags.sort((a, b) => a - b);
    return new Map(tags.map((tag) => [tag, read(`${name}[${tag}]`, given[tag], tag)]));
  }

  #checked(name: string, value: number, { above, below, requirement }: Bounds, x?: Float64Array): number {
    if (typeof value === "number" && value > above && value < below) return value;
    throw badArgument(this.#caller, x ? `${name} at (${x.join(", ")})` : name, requirement, value);
  }
}

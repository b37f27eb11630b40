import { ArgumentError, badArgument, describe } from "../../core/mod.ts";
import { Table } from "../../io/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { daysOf, MILLISECONDS_PER_DAY } from "./dates.ts";
import { levelPositions, writeLevel } from "./encoding.ts";
import { type Feature, type QuantityFeature, termNames } from "./fitted.ts";

function fieldOf(caller: string, record: object, name: string): unknown {
  const isInherited = name in Object.prototype && !Object.hasOwn(record, name);
  const value = isInherited ? undefined : (record as Record<string, unknown>)[name];
  if (value !== undefined) return value;
  throw new ArgumentError(`${caller}: the record has no field ${describe(name)}; give it null if the value is missing`);
}

function wrongType(caller: string, name: string, requirement: string, value: unknown): ArgumentError {
  return badArgument(caller, `field ${describe(name)}`, `${requirement} or null`, value);
}

function daysIn(caller: string, { name, order }: QuantityFeature, value: unknown): number {
  if (value instanceof Date) return value.getTime() / MILLISECONDS_PER_DAY;
  if (typeof value === "string") {
    const days = daysOf(value, order);
    if (!Number.isNaN(days) || new Table({ date: [value] }).isMissing("date")[0]) return days;
  }
  throw wrongType(caller, name, 'a date such as "2024-03-31"', value);
}

/** A field as a number; NaN if it is missing. */
function quantityIn(caller: string, feature: QuantityFeature, value: unknown): number {
  if (value === null || Number.isNaN(value)) return NaN;
  if (feature.kind === "date") return daysIn(caller, feature, value);
  if (Number.isFinite(value)) return value as number;
  throw wrongType(caller, feature.name, "a finite number", value);
}

/** A field as the position of its level; −1 if it is missing or was not seen in training. */
function levelIn(caller: string, name: string, positions: ReadonlyMap<string, number>, value: unknown): number {
  if (value === null || Number.isNaN(value)) return -1;
  // A table spells booleans out.
  if (typeof value === "string" || typeof value === "boolean") return positions.get(String(value)) ?? -1;
  throw wrongType(caller, name, "text", value);
}

/** Turns one record at a time into the terms of a model. */
export class RecordEncoder {
  readonly #features: readonly Feature[];
  readonly #positions: readonly ReadonlyMap<string, number>[];
  readonly #width: number;

  constructor(features: readonly Feature[]) {
    this.#features = features;
    this.#positions = features.map((feature) => levelPositions(feature.kind === "category" ? feature.levels : []));
    this.#width = termNames(features).length;
  }

  /** A matrix of one row. Fields that are no feature are ignored. */
  encode(caller: string, record: unknown): Matrix {
    if (typeof record !== "object" || record === null || Symbol.iterator in record) {
      throw badArgument(caller, "the argument", "one record or a Table (see Table.fromRecords)", record);
    }
    const row = new Matrix(1, this.#width);
    let at = 0;
    this.#features.forEach((feature, j) => {
      const value = fieldOf(caller, record, feature.name);
      if (feature.kind === "category") {
        writeLevel(feature.shares, 1, levelIn(caller, feature.name, this.#positions[j], value), row.data, at);
        at += feature.levels.length - 1;
      } else {
        const quantity = quantityIn(caller, feature, value);
        row.data[at++] = Number.isNaN(quantity) ? feature.mean : quantity;
      }
    });
    return row;
  }
}

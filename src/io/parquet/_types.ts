// What Parquet's types become in a table (the format's LogicalTypes.md).

import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { type Cell, toCell } from "../table/_column_builder.ts";

const DIGITS_OF_UNIT: Readonly<Record<string, number>> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const SECONDS_PER_DAY = 86_400;

/** A count of 10^−digits seconds from 1970 as ISO text without a zone, and with no digit lost. */
function spellTimestamp(count: bigint, digits: number): string {
  const unit = 10n ** BigInt(digits);
  const fraction = (count % unit + unit) % unit;
  const date = new Date(1000 * Number((count - fraction) / unit));
  // Databases store "infinity" as the largest count.
  if (Number.isNaN(date.getTime())) return count < 0n ? "-infinity" : "infinity";
  const whole = date.toISOString().slice(0, -5);
  return fraction === 0n ? whole : `${whole}.${String(fraction).padStart(digits, "0").replace(/0+$/, "")}`;
}

/** Parsers that give text for dates, and refuse bytes that are not text. `zone` ends each timestamp. */
export function parsersFor(zone: string): Partial<ParquetParsers> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const decode = (bytes: Uint8Array): string => bytes && decoder.decode(bytes);
  return {
    timestampFromMilliseconds: (count) => spellTimestamp(count, 3) + zone,
    timestampFromMicroseconds: (count) => spellTimestamp(count, 6) + zone,
    timestampFromNanoseconds: (count) => spellTimestamp(count, 9) + zone,
    dateFromDays: (days) => spellTimestamp(BigInt(days * SECONDS_PER_DAY), 0).replace("T00:00:00", ""),
    stringFromBytes: decode,
    jsonFromBytes: decode,
  };
}

/** hyparquet knows decimals and dates only by their older annotation, which newer writers may leave out. */
export function addOlderAnnotation(element: SchemaElement): void {
  const logical = element.logical_type;
  if (logical?.type === "DATE") element.converted_type = "DATE";
  if (logical?.type !== "DECIMAL") return;
  element.converted_type = "DECIMAL";
  element.scale = logical.scale;
}

/** "Z" for instants, and "" for what a local clock showed. */
export function zoneOf({ element }: SchemaTree): string {
  const logical = element.logical_type;
  const isUtc = logical?.type === "TIMESTAMP"
    ? logical.isAdjustedToUTC
    : element.converted_type?.startsWith("TIMESTAMP");
  return isUtc ? "Z" : "";
}

/** Whether a column holds numbers. Any other is text, whatever its cells spell. */
export function holdsNumbers({ element, children }: SchemaTree): boolean {
  if (children.length > 0 || element.repetition_type === "REPEATED") return false;
  const annotation: string = element.logical_type?.type ?? element.converted_type ?? "";
  if (/^(?:DECIMAL|FLOAT16|NULL)$/.test(annotation)) return true;
  return /^(?:INT32|INT64|FLOAT|DOUBLE)$/.test(element.type ?? "") && !/^(?:DATE|TIME)/.test(annotation);
}

/** The function that makes a cell of each value that hyparquet gives for a column. */
export function cellMakerFor({ element }: SchemaTree): (value: unknown) => Cell {
  const logical = element.logical_type;
  const unit = logical?.type === "TIME" ? logical.unit : /^TIME_(\w+)/.exec(element.converted_type ?? "")?.[1];
  if (unit === undefined) return toCell;
  return (value) => {
    if (value === null || value === undefined) return undefined;
    return spellTimestamp(BigInt(value as number | bigint), DIGITS_OF_UNIT[unit]).slice("1970-01-01T".length);
  };
}

// A workbook stores a date as a count of days, and only the cell's format says that it is one (ECMA-376, part 1, §18.8.30).

/** What a format shows a number as. */
export type NumberKind = "number" | "date" | "time" | "duration";

const MILLISECONDS_PER_DAY = 86_400_000;
const LAST_DATE = Date.UTC(9999, 11, 31, 23, 59, 59, 999);

// Formats that are known by number alone. Those from 27 on are East Asian and Thai.
const BUILT_IN: readonly (readonly [first: number, last: number, kind: NumberKind])[] = [
  [14, 17, "date"],
  [18, 21, "time"],
  [22, 22, "date"],
  [27, 31, "date"],
  [32, 35, "time"],
  [36, 36, "date"],
  [45, 45, "time"],
  [46, 46, "duration"],
  [47, 47, "time"],
  [50, 58, "date"],
  [71, 74, "date"],
  [75, 78, "time"],
  [79, 79, "duration"],
  [80, 80, "time"],
  [81, 81, "date"],
];

/** The kind of a format, from its code, such as `dd/mm/yyyy`, or else from its number. */
export function kindOfFormat(id: number, code: string | undefined): NumberKind {
  if (code === undefined) return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number";
  const withoutLiterals = code.replace(/"[^"]*"|[\\_*]./g, "").toLowerCase();
  if (/\[(?:h+|m+|s+)\]/.test(withoutLiterals)) return "duration";
  const letters = withoutLiterals.replace(/\[[^[\]]*\]|general|(?<=s)\.0+/g, "").split(";")[0];
  // With a place for a digit, letters are a unit that someone left unquoted, as in 0.0 m.
  if (/[0#?]/.test(letters)) return "number";
  if (/[dy]/.test(letters)) return "date";
  if (/[hs]/.test(letters)) return "time";
  return letters.includes("m") ? "date" : "number";
}

/** Days as hours, minutes and seconds: `36:00:00` for a day and a half. */
function spellDuration(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * MILLISECONDS_PER_DAY);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(13, -1).replace(".000", "");
  return `${days < 0 ? "-" : ""}${hours}${rest}`;
}

/** The time of day 0. The 1900 system counts a 29 February 1900 that never was, which shifts the days before it. */
function epochOf(days: number, startsIn1904: boolean): number {
  if (startsIn1904) return Date.UTC(1904, 0, 1);
  return Date.UTC(1899, 11, days >= 0 && days < 60 ? 31 : 30);
}

/** A count of days as ISO text, to the millisecond; undefined if no calendar date has it. */
export function spellSerial(days: number, kind: NumberKind, startsIn1904: boolean): string | undefined {
  const time = epochOf(days, startsIn1904) + Math.round(days * MILLISECONDS_PER_DAY);
  if (!(Math.abs(time) <= LAST_DATE)) return undefined;
  if (kind === "duration" || (kind === "time" && days < 1)) return spellDuration(days);
  return new Date(time).toISOString().replace(/(?:T00:00:00)?\.000Z$|Z$/, "");
}

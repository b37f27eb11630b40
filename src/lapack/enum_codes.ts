import { badArgument, checkChoice } from "../core/mod.ts";

function valuesOf<T>(caller: string, enumeration: Readonly<Record<string, T>>): T[] {
  if (typeof enumeration !== "object" || enumeration === null || Array.isArray(enumeration)) {
    throw badArgument(caller, "enumeration", "one of this module's enums, such as SVDJob", enumeration);
  }
  return Object.values(enumeration);
}

const codeOf = (value: string | number): number => typeof value === "string" ? value.charCodeAt(0) : value;

/** The character code that a C or Fortran LAPACK takes for a value of `enumeration`: `toCharCode(SVDJob, "A")` is 65. */
export function toCharCode<T extends string | number>(
  enumeration: Readonly<Record<string, T>>,
  value: NoInfer<T>,
): number {
  checkChoice("toCharCode", "value", value, valuesOf("toCharCode", enumeration));
  return codeOf(value);
}

/** The value of `enumeration` with this character code: `fromCharCode(SVDJob, 65)` is "A". */
export function fromCharCode<T extends string | number>(enumeration: Readonly<Record<string, T>>, code: number): T {
  const values = valuesOf("fromCharCode", enumeration), codes = values.map(codeOf);
  checkChoice("fromCharCode", "code", code, codes);
  return values[codes.indexOf(code)];
}

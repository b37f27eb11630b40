// The options that BLAS and LAPACK spell as letters, and their validation.

import { badArgument } from "./arguments.ts";

/** Whether a matrix is used as it is or transposed. For real matrices "C" means the same as "T". */
export const Transpose = { noTrans: "N", trans: "T", conjTrans: "C" } as const;
/** A value of {@linkcode Transpose}. */
export type Transpose = typeof Transpose[keyof typeof Transpose];

/** Which triangle of a matrix is used. */
export const Uplo = { upper: "U", lower: "L" } as const;
/** A value of {@linkcode Uplo}. */
export type Uplo = typeof Uplo[keyof typeof Uplo];

/** Whether a triangular matrix's diagonal is read, or taken to be ones. */
export const Diagonal = { nonUnit: "N", unit: "U" } as const;
/** A value of {@linkcode Diagonal}. */
export type Diagonal = typeof Diagonal[keyof typeof Diagonal];

/** The side from which a matrix multiplies. */
export const Side = { left: "L", right: "R" } as const;
/** A value of {@linkcode Side}. */
export type Side = typeof Side[keyof typeof Side];

/** Whether `value` is `yes`, after requiring it to be that or `no`. */
export function isLetter(caller: string, name: string, value: string, yes: string, no: string): boolean {
  if (value !== yes && value !== no) throw badArgument(caller, name, `"${yes}" or "${no}"`, value);
  return value === yes;
}

/** Validates a {@linkcode Transpose}. */
export function isTransposed(caller: string, name: string, trans: Transpose): boolean {
  return trans === "C" || isLetter(caller, name, trans, "T", "N");
}

/** Validates an {@linkcode Uplo}. */
export function isUpper(caller: string, uplo: Uplo): boolean {
  return isLetter(caller, "uplo", uplo, "U", "L");
}

/** Validates a {@linkcode Diagonal}. */
export function isUnit(caller: string, diag: Diagonal): boolean {
  return isLetter(caller, "diag", diag, "U", "N");
}

/** Validates a {@linkcode Side}. */
export function isLeft(caller: string, side: Side): boolean {
  return isLetter(caller, "side", side, "L", "R");
}

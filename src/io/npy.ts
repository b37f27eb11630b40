// NumPy's format: a magic string, a version, the length of a header that is a Python dictionary, and the raw elements.

import {
  allocate,
  asVector,
  badArgument,
  checkInteger,
  checkLength,
  describe,
  DimensionError,
  isArrayLike,
  MAX_ELEMENTS,
  ParseError,
} from "../core/mod.ts";
import { readBytes, writeAtomically } from "../file_access/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asBytes } from "./_decoding.ts";

/** An array of any number of dimensions. */
export interface NpyArray {
  /** The length of each dimension: none for a scalar, one for a vector, two for a matrix. */
  shape: readonly number[];
  /** The elements, with the last index running fastest. */
  data: Float64Array;
}

/** What an `.npy` file holds. */
export interface NpyContents extends NpyArray {
  /** The element type in the file, as NumPy spells it: `"<f8"`, `"|u1"`. */
  dtype: string;
  /** The same elements as a matrix. A vector becomes one column; more than two dimensions are a `DimensionError`. */
  toMatrix(): Matrix;
}

const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];
const MAX_DIMENSIONS = 64;
const MAX_HEADER_LENGTH = 10_000;

function halfToDouble(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1, exponent = bits >> 10 & 31, fraction = bits & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction : 2 ** (exponent - 1) * (1024 + fraction)) * 2 ** -24;
}

type ElementReader = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

const ELEMENT_READERS: Readonly<Record<string, ElementReader>> = {
  b1: (view, offset) => view.getUint8(offset) === 0 ? 0 : 1,
  i1: (view, offset) => view.getInt8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i8: (view, offset, little) => view.getBigInt64(offset, little),
  u8: (view, offset, little) => view.getBigUint64(offset, little),
  f2: (view, offset, little) => halfToDouble(view.getUint16(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
};

function readHeader(caller: string, view: DataView): { dtype: string; fortran: boolean; shape: number[]; end: number } {
  if (view.byteLength < 12 || MAGIC.some((byte, i) => view.getUint8(i) !== byte)) {
    const zipped = view.byteLength >= 2 && view.getUint16(0) === 0x504b;
    throw new ParseError(`${caller}: the input is ${zipped ? "an .npz archive; use readNpz" : "not an .npy file"}`);
  }
  const version = view.getUint8(6), start = version === 1 ? 10 : 12;
  if (version < 1 || version > 3) {
    throw new ParseError(`${caller}: the format version must be 1 to 3, but is ${version}`);
  }
  const length = version === 1 ? view.getUint16(8, true) : view.getUint32(8, true);
  if (length > Math.min(MAX_HEADER_LENGTH, view.byteLength - start)) {
    throw new ParseError(`${caller}: a header of ${length} bytes is longer than the file or than ${MAX_HEADER_LENGTH}`);
  }
  const header = String.fromCharCode(...new Uint8Array(view.buffer, view.byteOffset + start, length));
  const field = (key: string, value: string): string => {
    const found = new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(header);
    if (!found) throw new ParseError(`${caller}: the header has no valid ${key}: ${describe(header.trim())}`);
    return found[1];
  };
  const dtype = field("descr", `['"]?([^'"]*)`);
  if (!/^[<>|=][biuf]\d$/.test(dtype) || !(dtype.slice(1) in ELEMENT_READERS)) {
    const found = dtype.startsWith("[") ? "records" : describe(dtype);
    throw new ParseError(
      `${caller}: the elements must be booleans, integers or floats of up to 64 bits, but are ${found}`,
    );
  }
  const shape = field("shape", String.raw`\(((?:\s*\d+L?\s*,)*(?:\s*\d+L?)?)\s*\)`).match(/\d+/g)?.map(Number) ?? [];
  return { dtype, fortran: field("fortran_order", "(True|False)") === "True", shape, end: start + length };
}

/** The number of elements, or Infinity for a shape beyond the limits. */
function countElements(shape: readonly number[]): number {
  if (shape.length > MAX_DIMENSIONS || shape.some((length) => length > MAX_ELEMENTS)) return Infinity;
  return shape.includes(0) ? 0 : shape.reduce((product, length) => product * length, 1);
}

/** Reorders elements whose first index runs fastest, so that the last does. */
function fromFortranOrder(caller: string, data: Float64Array, shape: readonly number[]): Float64Array {
  const result = allocate(caller, data.length), index = shape.map(() => 0);
  const strides = shape.map((_, axis) => countElements(shape.slice(axis + 1)));
  for (let p = 0, target = 0; p < data.length; p++) {
    result[target] = data[p];
    for (let axis = 0; axis < shape.length; axis++) {
      target += strides[axis];
      if (++index[axis] < shape[axis]) break;
      target -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
  return result;
}

/** {@linkcode parseNpy}, with errors in the name of `caller`. */
export function parseNpyAs(caller: string, bytes: Uint8Array): NpyContents {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { dtype, fortran, shape, end } = readHeader(caller, view),
    count = countElements(shape),
    size = Number(dtype[2]);
  if (count > MAX_ELEMENTS) {
    throw new ParseError(
      `${caller}: shape (${shape}) is over ${MAX_ELEMENTS} elements or ${MAX_DIMENSIONS} dimensions`,
    );
  }
  if (count * size !== bytes.length - end) {
    throw new ParseError(
      `${caller}: shape (${shape}) needs ${count * size} bytes, but the file has ${bytes.length - end}`,
    );
  }
  const elements = allocate(caller, count), read = ELEMENT_READERS[dtype.slice(1)], littleEndian = dtype[0] !== ">";
  for (let p = 0; p < count; p++) {
    const value = read(view, end + p * size, littleEndian);
    elements[p] = Number(value);
    if (typeof value === "bigint" && BigInt(elements[p]) !== value) {
      throw new ParseError(`${caller}: element ${p} is ${value}, which a double cannot hold exactly`);
    }
  }
  const data = fortran ? fromFortranOrder(caller, elements, shape) : elements;
  const toMatrix = (): Matrix => {
    if (shape.length > 2) throw new DimensionError(`NpyContents.toMatrix: shape (${shape}) has over two dimensions`);
    return new Matrix(shape[0] ?? 1, shape[1] ?? 1, data);
  };
  return { shape, data, dtype, toMatrix };
}

function asArray(caller: string, value: NpyArray | MatrixLike | ArrayLike<number>): NpyArray {
  if (value instanceof Matrix || (Array.isArray(value) && isArrayLike(value[0]))) {
    const { rows, cols, data } = asMatrix(caller, "array", value as MatrixLike);
    return { shape: [rows, cols], data };
  }
  if (isArrayLike(value)) return { shape: [value.length], data: asVector(caller, "array", value as ArrayLike<number>) };
  if (!Array.isArray(value?.shape)) throw badArgument(caller, "array", "a vector, a matrix or { shape, data }", value);
  checkInteger(caller, "shape.length", value.shape.length, 0, MAX_DIMENSIONS);
  for (const length of value.shape) checkInteger(caller, "each length in shape", length, 0, MAX_ELEMENTS);
  const data = asVector(caller, "data", value.data);
  checkLength(caller, "data", data, countElements(value.shape));
  return { shape: value.shape, data };
}

function format(caller: string, value: NpyArray | MatrixLike | ArrayLike<number>): Uint8Array {
  const { shape, data } = asArray(caller, value), tuple = shape.length === 1 ? `${shape[0]},` : shape.join(", ");
  const dictionary = `{'descr': '<f8', 'fortran_order': False, 'shape': (${tuple}), }`;
  // The elements start at a multiple of 64 bytes, so that the file can be mapped into memory.
  const start = Math.ceil((dictionary.length + 11) / 64) * 64;
  const { buffer } = allocate(caller, start / 8 + data.length, start / 8 + MAX_ELEMENTS);
  const bytes = new Uint8Array(buffer), view = new DataView(buffer);
  bytes.set([...MAGIC, 1, 0]);
  view.setUint16(8, start - 10, true);
  bytes.set(new TextEncoder().encode(`${dictionary.padEnd(start - 11)}\n`), 10);
  for (let p = 0; p < data.length; p++) view.setFloat64(start + 8 * p, data[p], true);
  return bytes;
}

/**
 * Parses a NumPy `.npy` file of booleans, integers or floats, in either byte order and either element order.
 *
 * @throws {ParseError} if the file is malformed, holds another type, or has an integer that no double equals.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { formatNpy, parseNpy } from "@sauro/sci/io";
 * const array = parseNpy(formatNpy([[1, 2, 3], [4, 5, NaN]]));
 * assert.deepEqual(array.shape, [2, 3]);
 * assert.deepEqual(array.toMatrix().toArray(), [[1, 2, 3], [4, 5, NaN]]);
 * ```
 */
export function parseNpy(source: Uint8Array | ArrayBuffer): NpyContents {
  return parseNpyAs("parseNpy", asBytes("parseNpy", source, "bytes"));
}

/** Reads an `.npy` file; see {@linkcode parseNpy}. */
export async function readNpy(path: string | URL): Promise<NpyContents> {
  return parseNpyAs("readNpy", await readBytes("readNpy", path));
}

/** The bytes of an `.npy` file of doubles that holds a vector, a matrix, or an array of any shape. */
export function formatNpy(array: NpyArray | MatrixLike | ArrayLike<number>): Uint8Array {
  return format("formatNpy", array);
}

/** Writes an `.npy` file; see {@linkcode formatNpy}. */
export async function writeNpy(path: string | URL, array: NpyArray | MatrixLike | ArrayLike<number>): Promise<void> {
  await writeAtomically("writeNpy", path, format("writeNpy", array));
}

import {
  asFiniteVector,
  checkBoolean,
  checkBuffer,
  checkFits,
  checkInteger,
  checkLength,
  checkOptions,
  DimensionError,
  MAX_ITEMS,
  openSaved,
  type SavedObject,
  saveObject,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { Data, type TargetOptions } from "./data.ts";

/** A rule that expands each sample's features. */
export interface DataMapper {
  /** The number of features before mapping. */
  readonly numOriginalFeatures: number;
  /** The number of features that mapping adds. */
  readonly numExtraFeatures: number;
  /** The features of one sample. */
  map(xRaw: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** The mapped samples, with their targets if they have any. */
  getMapped(rows: MatrixLike, options?: TargetOptions): Data;
}

const MAX_DEGREE = 1000;

/**
 * Keeps all features, and appends the products xᵢ^(e−d)·xⱼ^d of two of them, for e = 2 … degree and d = 0 … e.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { PolyDataMapper } from "@sauro/sci/ml";
 * assert.deepEqual([...new PolyDataMapper(2, 0, 1, 3).map([2, 3])], [2, 3, 4, 6, 9, 8, 12, 18, 27]);
 * ```
 */
export class PolyDataMapper implements DataMapper {
  /** The number of features before mapping. */
  readonly numOriginalFeatures: number;
  /** The number of products. */
  readonly numExtraFeatures: number;
  /** The index i. */
  readonly iFeature: number;
  /** The index j. */
  readonly jFeature: number;
  /** The highest total power. */
  readonly degree: number;

  /** A mapper of features i and j, of degree 2 or more. */
  constructor(numOriginalFeatures: number, iFeature: number, jFeature: number, degree: number) {
    checkInteger("PolyDataMapper", "numOriginalFeatures", numOriginalFeatures, 1, MAX_ITEMS);
    checkInteger("PolyDataMapper", "iFeature", iFeature, 0, numOriginalFeatures - 1);
    checkInteger("PolyDataMapper", "jFeature", jFeature, 0, numOriginalFeatures - 1);
    checkInteger("PolyDataMapper", "degree", degree, 2, MAX_DEGREE);
    this.numOriginalFeatures = numOriginalFeatures;
    this.numExtraFeatures = (degree + 1) * (degree + 2) / 2 - 3;
    this.iFeature = iFeature;
    this.jFeature = jFeature;
    this.degree = degree;
  }

  #expand(raw: Float64Array, at: number, out: Float64Array, to: number): void {
    const xi = raw[at + this.iFeature], xj = raw[at + this.jFeature];
    for (let j = 0; j < this.numOriginalFeatures; j++) out[to++] = raw[at + j];
    // Each degree is the one before it times xᵢ, and then its last term times xⱼ.
    out[to++] = xi * xi, out[to++] = xi * xj, out[to++] = xj * xj;
    for (let e = 3; e <= this.degree; e++) {
      const previous = to - e;
      for (let d = 0; d < e; d++) out[to++] = out[previous + d] * xi;
      out[to++] = out[previous + e - 1] * xj;
    }
  }

  /** The features of one sample, in `out` if that is given. A target after the original features is ignored. */
  map(xRaw: ArrayLike<number>, out?: Float64Array): Float64Array {
    const caller = "PolyDataMapper.map", raw = asFiniteVector(caller, "xRaw", xRaw), n = this.numOriginalFeatures;
    if (raw.length !== n + 1) checkLength(caller, "xRaw", raw, n);
    if (out === undefined) out = new Float64Array(n + this.numExtraFeatures);
    checkBuffer(caller, "out", out);
    checkLength(caller, "out", out, n + this.numExtraFeatures);
    this.#expand(raw, 0, out, 0);
    return out;
  }

  /** The mapped samples. A column after the original features is the target, unless `useY` is false. */
  getMapped(rows: MatrixLike, options: TargetOptions = {}): Data {
    const caller = "PolyDataMapper.getMapped", raw = asFiniteMatrix(caller, "rows", rows), n = this.numOriginalFeatures;
    checkOptions(caller, options, ["useY"]);
    const { useY = raw.cols > n } = options, width = n + this.numExtraFeatures;
    checkBoolean(caller, "useY", useY);
    if (raw.cols !== n + 1 && (useY || raw.cols !== n)) {
      throw new DimensionError(
        `${caller}: rows is ${shapeOf(raw)}, but needs ${n} features${useY ? " and a target" : ""}`,
      );
    }
    checkFits(caller, "the mapped table", raw.rows * width);
    const x = new Matrix(raw.rows, width);
    for (let i = 0; i < raw.rows; i++) this.#expand(raw.data, i * raw.cols, x.data, i * width);
    return new Data(asFiniteMatrix(caller, "the mapped table", x), useY ? raw.column(n) : undefined);
  }

  /** The saved form. */
  toJSON(): SavedObject {
    const { numOriginalFeatures, iFeature, jFeature, degree } = this;
    return saveObject("PolyDataMapper", { numOriginalFeatures, iFeature, jFeature, degree });
  }

  /** Reads what {@linkcode PolyDataMapper.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): PolyDataMapper {
    const fields = openSaved("PolyDataMapper", source), n = fields.integer("numOriginalFeatures", 1, MAX_ITEMS);
    const i = fields.integer("iFeature", 0, n - 1), j = fields.integer("jFeature", 0, n - 1);
    return new PolyDataMapper(n, i, j, fields.integer("degree", 2, MAX_DEGREE));
  }
}

/** A point x(u) of a mapping, with its derivatives with respect to the parameters u = (r, s, t). */
export interface PointDerivs {
  /** The position. */
  x: Float64Array;
  /** `first[i]` is ∂x/∂uⁱ. */
  first: Float64Array[];
  /** `second[i][j]` is ∂²x/∂uⁱ∂uʲ. */
  second: Float64Array[][];
}

/** The basis functions that can be non-zero at a parameter. */
export interface Basis {
  /** The number of each function, which is also that of its control point. */
  indices: Int32Array;
  /** The value of each function. They sum to 1. */
  values: Float64Array;
}

/** A B-spline's {@linkcode Basis} with its derivatives. */
export interface BsplineBasisDerivs extends Basis {
  /** The first derivative of each function. */
  first: Float64Array;
  /** The second derivative of each function. */
  second: Float64Array;
}

/** A NURBS's {@linkcode Basis} with its derivatives. */
export interface NurbsBasisDerivs extends Basis {
  /** `first[i]` holds ∂R/∂uⁱ for each function R. */
  first: Float64Array[];
  /** `second[i][j]` holds ∂²R/∂uⁱ∂uʲ for each function R. */
  second: Float64Array[][];
}

/** The interval over which a parameter runs, ends included. */
export interface Domain {
  /** The first value. */
  min: number;
  /** The last value. */
  max: number;
}

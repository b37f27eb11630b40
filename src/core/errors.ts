/** The base class of every error that Sauro throws. */
export class SauroError extends Error {
  /** The class's name, spelt out so that it survives minification. */
  override name = "SauroError";
}

/** An argument has the wrong type or a value outside its domain. */
export class ArgumentError extends SauroError {
  /** The class's name. */
  override name = "ArgumentError";
}

/** Lengths or shapes do not fit together. */
export class DimensionError extends SauroError {
  /** The class's name. */
  override name = "DimensionError";
}

/** A matrix is singular, exactly or to working precision. */
export class SingularMatrixError extends SauroError {
  /** The class's name. */
  override name = "SingularMatrixError";
}

/** A matrix that must be positive definite is not. */
export class NotPositiveDefiniteError extends SauroError {
  /** The class's name. */
  override name = "NotPositiveDefiniteError";
}

/** An iteration reached its limit without meeting its tolerance. */
export class ConvergenceError extends SauroError {
  /** The class's name. */
  override name = "ConvergenceError";
}

/** A model or transformer was used before it was fitted. */
export class NotFittedError extends SauroError {
  /** The class's name. */
  override name = "NotFittedError";
}

/** A file or a saved object is malformed or ambiguous. */
export class ParseError extends SauroError {
  /** The class's name. */
  override name = "ParseError";
}

/** A backend that was asked for is unavailable, or failed while running. */
export class BackendError extends SauroError {
  /** The class's name. */
  override name = "BackendError";
}

/** A numerical check did not hold. */
export class CheckError extends SauroError {
  /** The class's name. */
  override name = "CheckError";
}

/** The text of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  // What crosses from a worker may be a bare object, which has a message but cannot be made a string.
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  if (typeof message === "string") return message;
  return typeof thrown === "object" && thrown !== null ? Object.prototype.toString.call(thrown) : String(thrown);
}

/** The option that every function of data takes. */
export interface DataOptions {
  /** Leaves out each NaN, with the rest of its pair or row. Default false: a NaN is an error. */
  ignoreNaN?: boolean;
}

/** Options of variances, standard deviations and covariances. */
export interface SpreadOptions extends DataOptions {
  /** Divides by n, for data that are the whole population. Default false: the divisor is n − 1. */
  population?: boolean;
}

import { badArgument, checkLength } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { asCoordinates, tabulate } from "./_coordinates.ts";
import { recordLayout, writeRecord } from "./_metric_record.ts";

/** What {@linkcode Metrics} needs of a mapping at a point. `pointAndDerivs` returns it. */
export interface MetricsInput {
  /** The position, in 2 or 3 coordinates. */
  x: ArrayLike<number>;
  /** `first[i]` is ∂x/∂uⁱ. */
  first: readonly ArrayLike<number>[];
  /** `second[i][j]` is ∂²x/∂uⁱ∂uʲ. Leave it out for a homogeneous mapping, where it is zero. */
  second?: readonly (readonly ArrayLike<number>[])[];
}

/**
 * The metrics of curvilinear coordinates at one point. With them ∇f = Σ gᵏ ∂f/∂uᵏ and
 * ∇²f = Σ gⁱʲ ∂²f/∂uⁱ∂uʲ − Σ Lᵏ ∂f/∂uᵏ.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { factoryTfinite, Metrics } from "@sauro/sci/geometry";
 * const metrics = new Metrics([0, 0], factoryTfinite.surf2dQuarterRing(1, 3).pointAndDerivs([0, 0]));
 * assert.ok(Math.abs(metrics.lcoeff[0] + 0.5) < 1e-14);
 * ```
 */
export class Metrics {
  /** The reference coordinates. */
  readonly u: Float64Array;
  /** The physical coordinates. */
  readonly x: Float64Array;
  /** The covariant basis: `covarBasis[k]` is gₖ = ∂x/∂uᵏ. */
  readonly covarBasis: Float64Array[];
  /** The contravariant basis: `contraBasis[k]` is gᵏ = ∇uᵏ. */
  readonly contraBasis: Float64Array[];
  /** The matrix gᵢⱼ = gᵢ·gⱼ. */
  readonly covarMatrix: Matrix;
  /** The matrix gⁱʲ = gⁱ·gʲ, the inverse of `covarMatrix`. */
  readonly contraMatrix: Matrix;
  /** The determinant of `covarMatrix`: the square of the Jacobian. */
  readonly detCovarMatrix: number;
  /** Whether no second derivatives were given, so that `gammaS` and `lcoeff` are zero. */
  readonly homogeneous: boolean;
  /** The Christoffel symbols of the second kind: `gammaS[k][i][j]` is Γᵏᵢⱼ = ∂²x/∂uⁱ∂uʲ·gᵏ. */
  readonly gammaS: Float64Array[][];
  /** The coefficients Lᵏ = Σ Γᵏᵢⱼ gⁱʲ = −∇²uᵏ. */
  readonly lcoeff: Float64Array;

  /**
   * The metrics at the reference coordinates u, in 2 or 3 dimensions.
   *
   * @throws {ArgumentError} when the mapping is degenerate there.
   */
  constructor(u: ArrayLike<number>, derivs: MetricsInput) {
    this.u = asCoordinates("Metrics", "u", u).slice();
    const n = this.u.length, at = recordLayout(n), record = new Float64Array(at.size);
    if (typeof derivs !== "object" || !derivs) throw badArgument("Metrics", "derivs", "{ x, first, second }", derivs);
    const each = <T, R>(name: string, list: readonly T[], convert: (name: string, item: T) => R): R[] => {
      if (!Array.isArray(list)) throw badArgument("Metrics", name, `a list of ${n} derivatives`, list);
      checkLength("Metrics", name, list, n);
      return tabulate(n, (i) => convert(`${name}[${i}]`, list[i]));
    };
    const vector = (name: string, value: ArrayLike<number>): Float64Array => asCoordinates("Metrics", name, value, n);
    this.x = vector("x", derivs.x).slice();
    this.homogeneous = derivs.second === undefined;
    const second = derivs.second === undefined
      ? undefined
      : each("second", derivs.second, (name, row) => each(name, row, vector));
    writeRecord("Metrics", record, this.u, this.x, each("first", derivs.first, vector), second);
    const rows = (start: number): Float64Array[] => tabulate(n, (i) => record.slice(start + i * n, start + i * n + n));
    this.covarBasis = rows(at.covarBasis);
    this.contraBasis = rows(at.contraBasis);
    this.covarMatrix = Matrix.from(rows(at.covarMatrix));
    this.contraMatrix = Matrix.from(rows(at.contraMatrix));
    this.detCovarMatrix = record[at.jacobian] ** 2;
    this.gammaS = tabulate(n, (k) => rows(at.gammaS + k * n * n));
    this.lcoeff = record.slice(at.lcoeff, at.lcoeff + n);
  }
}

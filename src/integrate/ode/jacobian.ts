import { ConvergenceError, DimensionError, findNonFinite, MAX_ITEMS } from "../../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../../matrix/mod.ts";
import { SparseMatrix } from "../../sparse/mod.ts";
import { scatter, type State, type System } from "./system.ts";
import type { OdeJacobian } from "./types.ts";

const DIFFERENCE = 2 ** -26;

/** Checks a matrix that the user gave. Every Jacobian is held by its entries, and made dense again if that is quicker. */
export function asJacobian(name: string, given: MatrixLike | SparseMatrix, size: number): SparseMatrix {
  const matrix = given instanceof SparseMatrix ? given : asMatrix("solveOde", name, given);
  if (matrix.rows !== size || matrix.cols !== size) {
    throw new DimensionError(`solveOde: ${name} is ${matrix.rows}×${matrix.cols}, but must be ${size}×${size}`);
  }
  return matrix instanceof Matrix ? SparseMatrix.fromDense(matrix) : matrix;
}

/** Forward differences. Components that f does not couple give exact zeros, so a sparse Jacobian comes out sparse. */
function differenceJacobian(system: System, { t, y, slope }: State, typical: (j: number) => number): SparseMatrix {
  const { size } = system;
  const moved = y.slice();
  const changed = new Float64Array(size);
  const rows: number[] = [];
  const columns: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < size; j++) {
    // At the edge of f's domain, only one side may be open.
    const isFinite = [1, -1].some((side) => {
      moved[j] = y[j] + side * DIFFERENCE * typical(j);
      return system.evaluate(t, moved, changed);
    });
    for (let i = 0; isFinite && i < size; i++) {
      if (changed[i] === slope[i]) continue;
      rows.push(i);
      columns.push(j);
      values.push((changed[i] - slope[i]) / (moved[j] - y[j]));
    }
    moved[j] = y[j];
    if (values.length > MAX_ITEMS) {
      throw new ConvergenceError(`solveOde: at t = ${t} the Jacobian has too many entries; try method "explicit"`);
    }
  }
  return SparseMatrix.fromTriplets(size, size, rows, columns, values);
}

/** ∂f/∂y at a state. `typical` is the size of a component, on which to base a difference. */
export function jacobianAt(
  system: System,
  given: OdeJacobian | undefined,
  state: State,
  typical: (j: number) => number,
): SparseMatrix {
  if (given === undefined) return differenceJacobian(system, state, typical);
  const matrix = typeof given === "function" ? given(state.t, state.y.slice()) : given;
  const jacobian = asJacobian("jacobian(t, y)", matrix, system.size);
  if (findNonFinite(jacobian.values) < 0) return jacobian;
  throw new ConvergenceError(`solveOde: the jacobian is NaN or infinite at t = ${state.t}`);
}

/** Roughly the largest modulus of an eigenvalue, by the power method in the given units. */
export function spectralRadius(jacobian: SparseMatrix, units: Float64Array): number {
  const { rowStarts, columnIndices, values } = jacobian;
  let vector = units.map((unit, i) => unit * scatter(i));
  let image = units.slice();
  let radius = 1;
  for (let round = 0; round < 8; round++) {
    let growth = 0;
    for (let i = 0; i < units.length; i++) {
      let sum = 0;
      for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) sum += values[p] * vector[columnIndices[p]];
      image[i] = sum;
      growth = Math.max(growth, Math.abs(sum) / units[i]);
    }
    if (growth === 0) return 0;
    for (let i = 0; i < units.length; i++) image[i] /= growth;
    [vector, image] = [image, vector];
    if (round >= 4) radius *= growth ** (1 / 4);
  }
  return radius;
}

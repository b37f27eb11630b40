// The matrices of the benchmark, and the files in which the peers get them.

import { SparseMatrix } from "@sauro/sci/sparse";

/** A step along each axis, and the entry that links a node to the one so reached. */
type Stencil = readonly (readonly [steps: readonly number[], value: number])[];

/** A stencil on a grid with fixed boundaries. Its points must be in the order of their columns. */
function onGrid(side: number, stencil: Stencil): SparseMatrix {
  const strides = stencil[0][0].map((_, axis) => side ** axis);
  const n = side ** strides.length;
  const rowStarts = new Int32Array(n + 1);
  const columnIndices = new Int32Array(n * stencil.length);
  const values = new Float64Array(n * stencil.length);
  let filled = 0;
  for (let i = 0; i < n; i++) {
    for (const [steps, value] of stencil) {
      let j = 0;
      for (let axis = 0; axis < steps.length; axis++) {
        const coordinate = Math.floor(i / strides[axis]) % side + steps[axis];
        j += coordinate >= 0 && coordinate < side ? coordinate * strides[axis] : NaN;
      }
      if (Number.isNaN(j)) continue;
      columnIndices[filled] = j;
      values[filled++] = value;
    }
    rowStarts[i + 1] = filled;
  }
  return new SparseMatrix(n, n, rowStarts, columnIndices.subarray(0, filled), values.subarray(0, filled));
}

/** Diffusion on a square, with central differences of a wind along its diagonal. */
export function square(side: number, wind: number = 0): SparseMatrix {
  return onGrid(side, [[[0, -1], -1 - wind], [[-1, 0], -1 - wind], [[0, 0], 4], [[1, 0], wind - 1], [
    [0, 1],
    wind - 1,
  ]]);
}

/** Diffusion on a cube. */
export function cube(side: number): SparseMatrix {
  const points = [[0, 0, -1], [0, -1, 0], [-1, 0, 0], [0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
  return onGrid(side, points.map((steps) => [steps, steps.every((step) => step === 0) ? 6 : -1]));
}

/** The mass matrix of right-angled linear triangles on the unit square, whose stiffness matrix is `square(side)`. */
export function triangleMass(side: number): SparseMatrix {
  const points = [[-1, -1], [0, -1], [-1, 0], [0, 0], [1, 0], [0, 1], [1, 1]];
  const unit = 1 / (12 * (side + 1) ** 2);
  return onGrid(side, points.map((steps) => [steps, steps.every((step) => step === 0) ? 6 * unit : unit]));
}

/** Writes the order, the row starts and the columns as 32-bit integers, and then the values. */
export async function save(path: string, a: SparseMatrix): Promise<void> {
  await Deno.writeFile(path, new Uint8Array(0));
  for (const { buffer, byteOffset, byteLength } of [Int32Array.of(a.rows), a.rowStarts, a.columnIndices, a.values]) {
    await Deno.writeFile(path, new Uint8Array(buffer, byteOffset, byteLength), { append: true });
  }
}

/** Reads what `save` wrote, straight into the arrays, so that no garbage adds to the peak memory. */
export function load(path: string): SparseMatrix {
  using file = Deno.openSync(path);
  const fill = <T extends Int32Array | Float64Array>(array: T): T => {
    const bytes = new Uint8Array(array.buffer);
    for (let filled = 0; filled < bytes.length;) filled += file.readSync(bytes.subarray(filled))!;
    return array;
  };
  const [n] = fill(new Int32Array(1));
  const rowStarts = fill(new Int32Array(n + 1));
  return new SparseMatrix(n, n, rowStarts, fill(new Int32Array(rowStarts[n])), fill(new Float64Array(rowStarts[n])));
}

// Derivatives jump between cells, and do not exist at a collapsed corner. So they are taken at the quadrature points,
// fitted by each cell's shape functions, and averaged at the vertices (Hinton and Campbell, 1974).

import { matmul, solve } from "../linalg/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import type { Domain } from "./_domain.ts";
import { Element } from "./_element.ts";

/** Takes values at the quadrature points to the nodal values that fit them best. */
function fittingMatrix({ points }: Element): Matrix {
  const shapes = Matrix.from(points.map(({ shapeFunctions }) => shapeFunctions));
  const weighted = Matrix.fromColumns(
    points.map(({ weight, shapeFunctions }) => shapeFunctions.map((n) => weight * n)),
  );
  return solve(matmul(weighted, shapes), weighted);
}

/** Writes ∂uᵢ/∂xⱼ at the element's current point to `out[3i + j]`. */
export function gradientAt(element: Element, u: Float64Array, components: number, out: Float64Array): void {
  const { vertices, gradients } = element;
  out.fill(0);
  for (let i = 0; i < components; i++) {
    // The gradients sum to zero, so a large constant in u can be taken off before it costs digits.
    const base = u[vertices[0] * components + i];
    for (let a = 1; a < vertices.length; a++) {
      const value = u[vertices[a] * components + i] - base;
      for (let j = 0; j < 3; j++) out[3 * i + j] += value * gradients[3 * a + j];
    }
  }
}

/** A row of `count` values for each vertex, from those that `sample` gives at a quadrature point. */
export function recoverAtVertices(
  caller: string,
  domain: Domain,
  count: number,
  sample: (element: Element) => Float64Array,
): Matrix {
  const sums = new Matrix(domain.vertexCount, count);
  const shares = new Int32Array(domain.vertexCount);
  for (const block of domain.blocks) {
    const element = new Element(caller, domain, block);
    const { points, vertices } = element;
    const fit = fittingMatrix(element).data;
    for (let member = 0; member < block.cells.length; member++) {
      element.select(member);
      for (let q = 0; q < points.length; q++) {
        element.visit(points[q]);
        const values = sample(element);
        for (let a = 0; a < vertices.length; a++) {
          for (let c = 0; c < count; c++) sums.data[vertices[a] * count + c] += fit[a * points.length + q] * values[c];
        }
      }
      for (const vertex of vertices) shares[vertex]++;
    }
  }
  for (let p = 0; p < sums.data.length; p++) sums.data[p] /= shares[Math.floor(p / count)] || 1;
  return sums;
}

// The Galerkin integrals (Hughes, The Finite Element Method, chapters 2 and 3), where Nₐ is the shape function of node a.

import type { SparseMatrix } from "../sparse/mod.ts";
import type { Block, Domain } from "./_domain.ts";
import { Element } from "./_element.ts";
import { MatrixSum } from "./_matrix_sum.ts";
import type { Sampler } from "./coefficients.ts";

/** Adds the share of the element's current point to its row-major matrix. */
export type Integrand = (element: Element, local: Float64Array) => void;

/** A density of load on some cells or sides, for each component. */
export interface Load {
  blocks: readonly Block[];
  densities: readonly ((element: Element) => number)[];
}

/** The matrix of an integrand over the domain. */
export function integrateMatrix(
  caller: string,
  domain: Domain,
  components: number,
  integrand: Integrand,
): SparseMatrix {
  const sum = new MatrixSum(caller, domain.vertexCount, domain.blocks, components);
  for (const block of domain.blocks) {
    const element = new Element(caller, domain, block);
    const local = new Float64Array((block.nodeCount * components) ** 2);
    for (let member = 0; member < block.cells.length; member++) {
      element.select(member);
      local.fill(0);
      for (const point of element.points) {
        element.visit(point);
        integrand(element, local);
      }
      sum.add(element.vertices, local);
    }
  }
  return sum.toMatrix();
}

/** ∫ρ·Nₐ·N_b, for each component alike. */
export function integrateMass(caller: string, domain: Domain, components: number, density: Sampler): SparseMatrix {
  return integrateMatrix(caller, domain, components, (element, local) => {
    const { nodeCount, shapeFunctions } = element;
    const order = nodeCount * components;
    const mass = element.weight * density(element);
    for (let a = 0; a < nodeCount; a++) {
      for (let b = 0; b < nodeCount; b++) {
        const share = mass * (shapeFunctions[a] * shapeFunctions[b]);
        for (let i = 0; i < components; i++) local[(a * components + i) * order + b * components + i] += share;
      }
    }
  });
}

/** The sum of ∫f·Nₐ over the loads. */
export function integrateLoads(
  caller: string,
  domain: Domain,
  components: number,
  loads: readonly Load[],
): Float64Array {
  const total = new Float64Array(domain.vertexCount * components);
  const addPoint = (element: Element, densities: Load["densities"]): void => {
    const { vertices, shapeFunctions } = element;
    for (let i = 0; i < components; i++) {
      const force = element.weight * densities[i](element);
      for (let a = 0; a < vertices.length; a++) total[vertices[a] * components + i] += force * shapeFunctions[a];
    }
  };
  for (const { blocks, densities } of loads) {
    for (const block of blocks) {
      const element = new Element(caller, domain, block);
      for (let member = 0; member < block.cells.length; member++) {
        element.select(member);
        for (const point of element.points) {
          element.visit(point);
          addPoint(element, densities);
        }
      }
    }
  }
  return total;
}

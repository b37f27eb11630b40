// Element matrices are added straight into compressed rows, whose pattern is found first. A list of triplets would take
// several times the memory.

import { allocate, checkFits } from "../core/mod.ts";
import { SparseMatrix } from "../sparse/mod.ts";
import type { Block } from "./_domain.ts";

/** For each vertex v, a list from `starts[v]` up to `starts[v + 1]`. */
interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** The vertices of every cell around each vertex, with repeats. */
function listCompanions(caller: string, vertexCount: number, blocks: readonly Block[]): Lists {
  const total = blocks.reduce((sum, { vertices, nodeCount }) => sum + vertices.length * nodeCount, 0);
  checkFits(caller, "the pattern of the matrix", total);
  const starts = new Int32Array(vertexCount + 1);
  for (const { vertices, nodeCount } of blocks) {
    for (let p = 0; p < vertices.length; p++) starts[vertices[p] + 1] += nodeCount;
  }
  for (let v = 0; v < vertexCount; v++) starts[v + 1] += starts[v];
  const items = new Int32Array(total);
  const ends = starts.slice();
  for (const { vertices, nodeCount } of blocks) {
    for (let first = 0; first < vertices.length; first += nodeCount) {
      for (let a = first; a < first + nodeCount; a++) {
        for (let b = first; b < first + nodeCount; b++) items[ends[vertices[a]]++] = vertices[b];
      }
    }
  }
  return { starts, items };
}

/** The same symmetric relation, ascending and without repeats. Transposing it does the sorting. */
function distinctAndSorted({ starts, items }: Lists): Lists {
  const vertexCount = starts.length - 1;
  const lastSeenBy = new Int32Array(vertexCount).fill(-1);
  const distinctStarts = new Int32Array(vertexCount + 1);
  let count = 0;
  for (let v = 0; v < vertexCount; v++) {
    for (let p = starts[v]; p < starts[v + 1]; p++) {
      if (lastSeenBy[items[p]] === v) continue;
      lastSeenBy[items[p]] = v;
      items[count++] = items[p];
    }
    distinctStarts[v + 1] = count;
  }
  const sorted = new Int32Array(count);
  const ends = distinctStarts.slice();
  for (let v = 0; v < vertexCount; v++) {
    for (let p = distinctStarts[v]; p < distinctStarts[v + 1]; p++) sorted[ends[items[p]]++] = v;
  }
  return { starts: distinctStarts, items: sorted };
}

/** A sum of element matrices. Component i of vertex v is the unknown v·components + i. */
export class MatrixSum {
  readonly #components: number;
  readonly #neighbours: Lists;
  readonly #values: Float64Array;

  constructor(caller: string, vertexCount: number, blocks: readonly Block[], components: number) {
    this.#components = components;
    this.#neighbours = distinctAndSorted(listCompanions(caller, vertexCount, blocks));
    this.#values = allocate(caller, this.#neighbours.items.length * components * components);
  }

  /** Adds the row-major matrix of the element with these vertices. */
  add(vertices: Int32Array, local: Float64Array): void {
    const { starts } = this.#neighbours;
    const components = this.#components;
    const values = this.#values;
    const order = vertices.length * components;
    for (let a = 0; a < vertices.length; a++) {
      const start = starts[vertices[a]];
      const rowLength = (starts[vertices[a] + 1] - start) * components;
      for (let b = 0; b < vertices.length; b++) {
        const target = (start * components + this.#rank(vertices[a], vertices[b])) * components;
        const source = (a * order + b) * components;
        for (let i = 0; i < components; i++) {
          for (let j = 0; j < components; j++) values[target + i * rowLength + j] += local[source + i * order + j];
        }
      }
    }
  }

  /** The position of `neighbour` among those of `vertex`. */
  #rank(vertex: number, neighbour: number): number {
    const { starts, items } = this.#neighbours;
    let low = starts[vertex];
    for (let size = starts[vertex + 1] - low; size > 1; size -= size >> 1) {
      low += (size >> 1) * Number(items[low + (size >> 1)] <= neighbour);
    }
    return low - starts[vertex];
  }

  toMatrix(): SparseMatrix {
    const { starts, items } = this.#neighbours;
    const components = this.#components;
    const order = (starts.length - 1) * components;
    const rowStarts = new Int32Array(order + 1);
    const columns = new Int32Array(this.#values.length);
    let count = 0;
    for (let row = 0; row < order; row++) {
      const vertex = Math.floor(row / components);
      for (let p = starts[vertex]; p < starts[vertex + 1]; p++) {
        for (let j = 0; j < components; j++) columns[count++] = items[p] * components + j;
      }
      rowStarts[row + 1] = count;
    }
    return new SparseMatrix(order, order, rowStarts, columns, this.#values);
  }
}

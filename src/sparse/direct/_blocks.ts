// The block triangular form (Duff and Reid, 1978). Only the blocks on its diagonal need factorising, so a triangular
// matrix makes no fill at all, and only they decide whether the matrix is singular.

import type { Compressed, Pattern } from "../_compressed.ts";
import { NONE } from "../analysis/_buckets.ts";

/**
 * The block of each unknown, numbered so that an equation involves no later block than its own. These are the strongly
 * connected components, by Tarjan's depth-first search (1972).
 */
export function findBlocks({ rows: n, rowStarts, columnIndices }: Pattern): Int32Array {
  const blocks = new Int32Array(n).fill(NONE);
  const visitTimes = new Int32Array(n).fill(NONE);
  const earliest = new Int32Array(n);
  const cursors = rowStarts.slice(0, n);
  const path: number[] = [];
  const unassigned: number[] = [];
  let time = 0;
  let count = 0;

  function enter(v: number): void {
    visitTimes[v] = time;
    earliest[v] = time++;
    path.push(v);
    unassigned.push(v);
  }

  function leave(v: number): void {
    path.pop();
    if (earliest[v] < visitTimes[v]) return;
    while (blocks[v] === NONE) blocks[unassigned.pop()!] = count;
    count++;
  }

  for (let root = 0; root < n; root++) {
    if (visitTimes[root] === NONE) enter(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (cursors[v] === rowStarts[v + 1]) {
        leave(v);
        continue;
      }
      const u = columnIndices[cursors[v]];
      if (visitTimes[u] === NONE) {
        enter(u);
        continue;
      }
      if (blocks[u] === NONE) earliest[v] = Math.min(earliest[v], earliest[u]);
      cursors[v]++;
    }
  }
  return blocks;
}

function entriesOf(a: Compressed, blocks: Int32Array, inside: boolean): Compressed {
  const rowStarts = new Int32Array(a.rows + 1);
  const columnIndices = new Int32Array(a.values.length);
  const values = new Float64Array(a.values.length);
  let filled = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let p = a.rowStarts[i]; p < a.rowStarts[i + 1]; p++) {
      if ((blocks[a.columnIndices[p]] === blocks[i]) !== inside) continue;
      columnIndices[filled] = a.columnIndices[p];
      values[filled++] = a.values[p];
    }
    rowStarts[i + 1] = filled;
  }
  return {
    rows: a.rows,
    cols: a.cols,
    rowStarts,
    columnIndices: columnIndices.slice(0, filled),
    values: values.slice(0, filled),
  };
}

/** The entries inside the diagonal blocks, and those outside. */
export function splitByBlocks(a: Compressed, blocks: Int32Array): { core: Compressed; coupling: Compressed } {
  if (blocks.includes(1)) return { core: entriesOf(a, blocks, true), coupling: entriesOf(a, blocks, false) };
  const rowStarts = new Int32Array(a.rows + 1);
  return { core: a, coupling: { ...a, rowStarts, columnIndices: new Int32Array(0), values: new Float64Array(0) } };
}

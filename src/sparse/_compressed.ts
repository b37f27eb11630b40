// Compressed rows without validation: what the class and the solvers share.

/** Where a matrix has entries. Row i has those from `rowStarts[i]` up to `rowStarts[i + 1]`. */
export interface Pattern {
  readonly rows: number;
  readonly cols: number;
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
}

/** A pattern and its values. */
export interface Compressed extends Pattern {
  readonly values: Float64Array;
}

/** The integers 0 … count − 1. */
export function indexRange(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** Where each key's group starts when items are sorted by their keys, with the total at the end. */
export function groupStarts(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let p = 0; p < keys.length; p++) starts[keys[p] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The row of each entry. */
export function rowIndicesOf({ rows, rowStarts }: Pattern): Int32Array {
  const indices = new Int32Array(rowStarts[rows]);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) indices[p] = i;
  }
  return indices;
}

/** The transpose, whose rows are sorted even if those of `a` are not. */
export function transposed(a: Compressed): Compressed {
  const rowStarts = groupStarts(a.columnIndices, a.cols);
  const next = rowStarts.slice();
  const columnIndices = new Int32Array(a.values.length);
  const values = new Float64Array(a.values.length);
  for (let i = 0; i < a.rows; i++) {
    for (let p = a.rowStarts[i]; p < a.rowStarts[i + 1]; p++) {
      const place = next[a.columnIndices[p]]++;
      columnIndices[place] = i;
      values[place] = a.values[p];
    }
  }
  return { rows: a.cols, cols: a.rows, rowStarts, columnIndices, values };
}

/** Adds up the entries that share a position, in the order given. It reuses the arrays of `a`. */
function withRepeatsAdded({ rows, cols, rowStarts, columnIndices, values }: Compressed): Compressed {
  const places = new Int32Array(cols).fill(-1);
  let filled = 0;
  let p = 0;
  for (let i = 0; i < rows; i++) {
    const rowStart = filled;
    for (const end = rowStarts[i + 1]; p < end; p++) {
      const j = columnIndices[p];
      if (places[j] >= rowStart) {
        values[places[j]] += values[p];
      } else {
        places[j] = filled;
        columnIndices[filled] = j;
        values[filled++] = values[p];
      }
    }
    rowStarts[i + 1] = filled;
  }
  return {
    rows,
    cols,
    rowStarts,
    columnIndices: columnIndices.subarray(0, filled),
    values: values.subarray(0, filled),
  };
}

/** Sorted rows from entries in any order, in linear time: they are grouped by column, merged, and transposed. */
export function compressTriplets(
  rows: number,
  cols: number,
  i: Int32Array,
  j: Int32Array,
  entries: Float64Array,
): Compressed {
  const rowStarts = groupStarts(j, cols);
  const next = rowStarts.slice();
  const columnIndices = new Int32Array(entries.length);
  const values = new Float64Array(entries.length);
  for (let p = 0; p < entries.length; p++) {
    const place = next[j[p]]++;
    columnIndices[place] = i[p];
    values[place] = entries[p];
  }
  return transposed(withRepeatsAdded({ rows: cols, cols: rows, rowStarts, columnIndices, values }));
}

/** The place of entry (row, col) in sorted rows, or −1. */
export function findEntry({ rowStarts, columnIndices }: Pattern, row: number, col: number): number {
  let low = rowStarts[row];
  let high = rowStarts[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columnIndices[middle] === col) return middle;
    if (columnIndices[middle] < col) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The main diagonal. */
export function diagonalOf(a: Compressed): Float64Array {
  const diagonal = new Float64Array(Math.min(a.rows, a.cols));
  for (let i = 0; i < diagonal.length; i++) {
    const place = findEntry(a, i, i);
    if (place >= 0) diagonal[i] = a.values[place];
  }
  return diagonal;
}

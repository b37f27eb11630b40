import {
  asFiniteVector,
  badArgument,
  checkFits,
  checkOptions,
  checkString,
  describe,
  DimensionError,
  isArrayLike,
  MAX_ITEMS,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";

/** Finite values on points or cells: a number for each, or a row for each. Rows of 2 or 3 are written as vectors. */
export type VtkField = ArrayLike<number> | MatrixLike;

/** What a VTK file holds beside the geometry. */
export interface VtkOptions {
  /** One line of description. Default: "Sauro". */
  title?: string;
  /** Named fields with a value for each point. */
  pointData?: Readonly<Record<string, VtkField>>;
  /** Named fields with a value for each cell. */
  cellData?: Readonly<Record<string, VtkField>>;
}

/** A cell of an unstructured grid: VTK's number for its type, and its points in VTK's order. */
export interface VtkCell {
  type: number;
  points: readonly number[];
}

/** VTK reads titles and names into buffers of 256 bytes. */
const MAX_TEXT_BYTES = 255;

/** One line for each row, padded with zeros to `width` numbers. */
function formatRows({ rows, cols, data }: Matrix, width: number): string {
  const padding = " 0".repeat(width - cols);
  return Array.from({ length: rows }, (_, i) => `${data.subarray(i * cols, (i + 1) * cols).join(" ")}${padding}\n`)
    .join("");
}

/** Names are single words in the file; VTK decodes %XX when it reads them. */
function encodeName(caller: string, name: string): string {
  const encoded = Array.from(
    new TextEncoder().encode(name),
    (byte) =>
      byte > 32 && byte < 127 && byte !== 34 && byte !== 37
        ? String.fromCharCode(byte)
        : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
  ).join("");
  if (encoded === "" || encoded.length > MAX_TEXT_BYTES) {
    throw badArgument(caller, "a field's name", `1 to ${MAX_TEXT_BYTES} characters once escaped`, name);
  }
  return encoded;
}

function asTable(caller: string, name: string, field: VtkField): Matrix {
  if (field instanceof Matrix || (Array.isArray(field) && isArrayLike(field[0]))) {
    return asFiniteMatrix(caller, name, field as MatrixLike);
  }
  const values = asFiniteVector(caller, name, field as ArrayLike<number>);
  return new Matrix(values.length, 1, values);
}

/** Validates `options.pointData` or `options.cellData`, and gives its fields as tables of `count` rows. */
function readFields(
  caller: string,
  option: string,
  fields: VtkOptions["pointData"],
  count: number,
): [string, Matrix][] {
  if (fields === undefined) return [];
  if (typeof fields !== "object" || fields === null || Symbol.iterator in fields) {
    throw badArgument(caller, option, "an object of named fields", fields);
  }
  return Object.entries(fields).map(([name, field]) => {
    const label = `${option}[${describe(name)}]`, table = asTable(caller, label, field);
    if (table.rows !== count || table.cols === 0) {
      throw new DimensionError(`${caller}: ${label} is ${table.rows}×${table.cols}, but must have ${count} entries`);
    }
    return [encodeName(caller, name), table];
  });
}

// FIELD arrays are all read, whereas by default VTK reads only the first of several SCALARS or VECTORS sections.
function formatFields(section: string, fields: [string, Matrix][]): string {
  if (fields.length === 0) return "";
  return `${section} ${fields[0][1].rows}\nFIELD FieldData ${fields.length}\n` + fields.map(([name, table]) => {
    const width = table.cols === 2 ? 3 : table.cols;
    return `${name} ${width} ${table.rows} double\n${formatRows(table, width)}`;
  }).join("");
}

function formatFile(
  caller: string,
  sizes: { points: number; cells: number; numbers: number },
  geometry: () => string,
  options: VtkOptions,
  defaults: VtkOptions = {},
): string {
  checkOptions(caller, options, ["title", "pointData", "cellData"]);
  const { title = "Sauro" } = options;
  checkString(caller, "title", title);
  if (/[\r\n]/.test(title) || new TextEncoder().encode(title).length > MAX_TEXT_BYTES) {
    throw badArgument(caller, "title", `one line of at most ${MAX_TEXT_BYTES} bytes`, title);
  }
  const fieldsOf = (option: "pointData" | "cellData", count: number): [string, Matrix][] => [
    ...new Map([defaults, options].flatMap((source) => readFields(caller, option, source[option], count))),
  ];
  const pointFields = fieldsOf("pointData", sizes.points), cellFields = fieldsOf("cellData", sizes.cells);
  // At up to 26 characters a number, this keeps the text within the engine's longest string.
  const numbers = [...pointFields, ...cellFields].reduce((sum, [, table]) => sum + table.data.length, sizes.numbers);
  checkFits(caller, "the VTK file", numbers, MAX_ITEMS);
  return `# vtk DataFile Version 3.0\n${title}\nASCII\n${geometry()}` + formatFields("CELL_DATA", cellFields) +
    formatFields("POINT_DATA", pointFields);
}

const formatPoints = (points: Matrix): string => `POINTS ${points.rows} double\n${formatRows(points, 3)}`;

/**
 * A curvilinear grid with `counts` points in each of up to three directions. `points` has a row of 1 to 3 coordinates
 * for each, first direction fastest. Only `options` is validated.
 */
export function formatStructuredGrid(
  caller: string,
  counts: readonly number[],
  points: Matrix,
  options: VtkOptions,
): string {
  const cells = counts.reduce((product, count) => product * Math.max(1, count - 1), 1);
  const dimensions = [...counts, 1, 1].slice(0, 3).join(" ");
  return formatFile(
    caller,
    { points: points.rows, cells, numbers: 3 * points.rows },
    () => `DATASET STRUCTURED_GRID\nDIMENSIONS ${dimensions}\n${formatPoints(points)}`,
    options,
  );
}

/**
 * Cells of any types over `points`, which has a row of 1 to 3 coordinates for each. Only `options` is validated. The
 * fields in `defaults` are written too, unless `options` has their names.
 */
export function formatUnstructuredGrid(
  caller: string,
  points: Matrix,
  cells: readonly VtkCell[],
  options: VtkOptions,
  defaults: VtkOptions = {},
): string {
  const size = cells.reduce((sum, cell) => sum + 1 + cell.points.length, 0);
  return formatFile(
    caller,
    { points: points.rows, cells: cells.length, numbers: 3 * points.rows + size },
    () =>
      `DATASET UNSTRUCTURED_GRID\n${formatPoints(points)}CELLS ${cells.length} ${size}\n` +
      cells.map((cell) => `${cell.points.length} ${cell.points.join(" ")}\n`).join("") +
      `CELL_TYPES ${cells.length}\n${cells.map((cell) => `${cell.type}\n`).join("")}`,
    options,
    defaults,
  );
}

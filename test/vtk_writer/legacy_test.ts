import { ArgumentError, DimensionError } from "../../src/core/mod.ts";
import { Matrix } from "../../src/matrix/mod.ts";
import { formatStructuredGrid, formatUnstructuredGrid } from "../../src/vtk_writer/mod.ts";
import { assert } from "../support/assert.ts";

const square = Matrix.from([[0, 0], [1, 0], [0, 1], [1, 1.5]]);
const header = "# vtk DataFile Version 3.0\nSauro\nASCII\n";
const points = "POINTS 4 double\n0 0 0\n1 0 0\n0 1 0\n1 1.5 0\n";

Deno.test("a structured grid is padded to three dimensions, and so are its vectors", () => {
  assert.equal(
    formatStructuredGrid("f", [2, 2], square, { cellData: { flow: [[1, 2]] }, pointData: { u: [1, 2, 3, 4] } }),
    `${header}DATASET STRUCTURED_GRID\nDIMENSIONS 2 2 1\n${points}` +
      "CELL_DATA 1\nFIELD FieldData 1\nflow 3 1 double\n1 2 0\nPOINT_DATA 4\nFIELD FieldData 1\nu 1 4 double\n1\n2\n3\n4\n",
  );
});

Deno.test("an unstructured grid lists its cells and their types", () => {
  assert.equal(
    formatUnstructuredGrid("f", square, [{ type: 5, points: [0, 1, 2] }, { type: 3, points: [2, 3] }], {}),
    `${header}DATASET UNSTRUCTURED_GRID\n${points}CELLS 2 7\n3 0 1 2\n2 2 3\nCELL_TYPES 2\n5\n3\n`,
  );
});

Deno.test("a field's name stays one word", () => {
  const text = formatStructuredGrid("f", [2, 2], square, { cellData: { "σ max\n5%": [1] } });
  assert.ok(text.includes("\n%CF%83%20max%0A5%25 1 1 double\n"));
});

Deno.test("bad VTK options are refused", () => {
  const format = (options) => () => formatStructuredGrid("f", [2, 2], square, options);
  assert.throws(format({ pointData: { u: [1] } }), DimensionError);
  assert.throws(format({ cellData: { u: [NaN] } }), /cellData\["u"\]\[0\] must be a finite number/);
  for (const options of [null, { title: "a\nb" }, { cellData: [1] }, { cellData: { "": [1] } }, { celData: {} }]) {
    assert.throws(format(options), ArgumentError);
  }
});

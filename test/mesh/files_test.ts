import { Buffer } from "node:buffer";
import { ArgumentError, ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { cellKind, formatMeshVtk, genRing2d, Mesh, readMesh, writeMesh, writeMeshVtk } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";

const fixture = (name) => new URL(`../fixtures/mesh/${name}`, import.meta.url);

Deno.test("format 1 opens whole", async () => {
  const mesh = await readMesh(fixture("mesh.v1.json"));
  assert.deepEqual([...mesh.vertexTags], [-1, 0, 0, 0, 7]);
  assert.deepEqual(mesh.cells[0], {
    type: "tet4",
    vertices: [0, 1, 2, 3],
    tag: -1,
    part: 1,
    disabled: false,
    edgeTags: [10, 0, 0, 0, 0, 0],
    faceTags: [0, 0, 300, 0],
  });
  assertClose(mesh.integrate(() => 1), 0.1 / 6, 1e-17);
  assert.equal(JSON.stringify(mesh), (await Deno.readTextFile(fixture("mesh.v1.json"))).trim());
});

Deno.test("Gosl's layout opens, with no format and with fields left out", async () => {
  const mesh = await readMesh(fixture("gosl_layout.json"));
  assert.deepEqual([...mesh.boundary(40)], [0, 3]);
  assertClose(mesh.integrate(() => 1, { tag: -2 }), 0.75, 1e-15);
});

Deno.test("files round-trip exactly, and open in UTF-16 too", async () => {
  const folder = await Deno.makeTempDir(), mesh = genRing2d("qua12", 2, 5, 0.1, 1 / 3, 2 * Math.PI);
  try {
    await writeMesh(`${folder}/ring.json`, mesh);
    assert.deepEqual(await readMesh(`${folder}/ring.json`), mesh);
    await Deno.writeFile(`${folder}/wide.json`, Buffer.from(`\uFEFF${JSON.stringify(mesh)}`, "utf16le"));
    assert.deepEqual(await readMesh(`${folder}/wide.json`), mesh);
    await writeMeshVtk(`${folder}/ring.vtk`, mesh);
    assert.equal(await Deno.readTextFile(`${folder}/ring.vtk`), formatMeshVtk(mesh));
    await assert.rejects(readMesh(`${folder}/ring.vtk`), /readMesh: the text is not valid JSON/);
    await assert.rejects(writeMesh(`${folder}/ring.json`, {}), ArgumentError);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a malformed mesh is a ParseError that names the field", async () => {
  const text = await Deno.readTextFile(fixture("mesh.v1.json"));
  for (
    const [from, to, message] of [
      ['"format":1', '"format":2', /upgrade Sauro/],
      ['"Mesh"', '"LinReg"', /type must be "Mesh"/],
      ['"verts"', '"points"', /verts must be an array, but is missing/],
      [/"verts":.*"cells"/, '"verts":[],"cells"', /verts.length must be at least 1/],
      ['"i":1', '"i":5', /verts\[1\].i must be 1, but is 5/],
      ["[0,0,0]", "[0,0,0,1]", /verts\[0\].x.length must be 1, 2 or 3/],
      ["[1,0,0]", "[1,0]", /verts\[1\].x.length must be 3/],
      ["0.1", "null", /verts\[3\].x\[2\] must be a finite number/],
      [/,[\d.]+\]\}(?=,\{"i":\d,"t":\d,"x"|\],"cells")/g, "]}", /cells\[0\].y must be a type that fits/],
      ['"tet4"', '"tet5"', /cells\[0\].y must be "lin2" or/],
      ["[3,4]", "[3,5]", /cells\[2\].v\[1\] must be an integer from 0 to 4, but is 5/],
      ["[0,0,300,0]", "[300]", /cells\[0\].ft.length must be 4/],
      [/\]\}\s*$/, "", /not valid JSON/],
    ]
  ) {
    assert.throws(
      () => Mesh.fromJSON(text.replace(from, to)),
      (error) => error instanceof ParseError && message.test(error.message),
    );
  }
});

Deno.test("VTK gets each cell's nodes in its own order", () => {
  const cellLines = (type) => {
    const { nodes } = cellKind(type),
      text = formatMeshVtk(new Mesh(nodes, [{ type, vertices: nodes.map((_, i) => i) }]));
    return text.match(/CELLS.*\n\d+ (.*)\nCELL_TYPES 1\n(\d+)\n$/).slice(1);
  };
  // These orders put each node at the parametric coordinates that VTK 9.7 reports for it.
  assert.deepEqual(cellLines("lin5"), ["0 1 3 2 4", "68"]);
  assert.deepEqual(cellLines("tri10"), ["0 1 2 3 6 4 7 5 8 9", "69"]);
  assert.deepEqual(cellLines("qua16"), ["0 1 2 3 4 8 5 9 10 6 11 7 12 13 15 14", "70"]);
  assert.deepEqual(cellLines("hex20"), [[...Array(20).keys()].join(" "), "25"]);
  assert.deepEqual(cellLines("qua12"), ["0 4 8 1 5 9 2 6 10 3 7 11", "7"]);
});

Deno.test("VTK gets tags and parts, unless a field takes their name", async () => {
  const text = formatMeshVtk(await readMesh(fixture("mesh.v1.json")), { cellData: { part: [4, 5, 6] } });
  assert.equal(
    text.slice(text.indexOf("CELL_DATA")).replaceAll("\n", "|"),
    "CELL_DATA 3|FIELD FieldData 3|tag 1 3 double|-1|2|3|part 1 3 double|4|5|6|disabled 1 3 double|0|1|0|" +
      "POINT_DATA 5|FIELD FieldData 1|tag 1 5 double|-1|0|0|0|7|",
  );
});

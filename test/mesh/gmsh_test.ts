import { ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { cellKind, readGmsh } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";

const sample = (name) => new URL(`../fixtures/gmsh/${name}.msh`, import.meta.url);
const one = () => 1;

async function readText(text) {
  const path = await Deno.makeTempFile({ suffix: ".msh" });
  try {
    await Deno.writeTextFile(path, text);
    return await readGmsh(path);
  } finally {
    await Deno.remove(path);
  }
}

/** The samples' cells are straight, so each node must be where the corners put it. */
function assertNodesInOrder(mesh) {
  mesh.cells.forEach(({ type }, cell) => {
    const { shape, cornerCount, nodes } = cellKind(type);
    const rows = mesh.cellCoordinates(cell).toArray();
    nodes.forEach((r, node) => {
      const weights = cellKind(`${shape}${cornerCount}`).shapeFunctions(r);
      assertClose(rows[node], rows[0].map((_, i) => weights.reduce((sum, w, n) => sum + w * rows[n][i], 0)), 1e-9);
    });
  });
}

Deno.test("plane meshes of every order keep their tags, and run anticlockwise", async () => {
  const samples = {
    plate_22: ["tri3", "qua4"],
    plate_41: ["tri3", "qua4"],
    plate_order2: ["tri6", "qua9"],
    plate_order2_incomplete: ["tri6", "qua8"],
    plate_order3: ["tri10", "qua16"],
    quadrilateral_order3_incomplete: ["qua12"],
    triangles_order4: ["tri15"],
  };
  for (const [name, types] of Object.entries(samples)) {
    const { mesh, tags } = await readGmsh(sample(name));
    assert.deepEqual(tags, { "steel": 1, "brass": 2, "left side": 10, "right": 20, "origin": 5 });
    assert.deepEqual([...new Set(mesh.cells.map(({ type }) => type))], types);
    assertNodesInOrder(mesh);
    assertClose([1, 2].map((tag) => mesh.integrate(([x]) => x, { tag })), [0.5, 1.5], 1e-10);
    assertClose([10, 20].map((tag) => mesh.integrateBoundary(tag, (_, [nx]) => nx)), [-1, 1], 1e-10);
    assert.deepEqual(mesh.edgesWithTag(30).map(({ cells }) => cells.length), [2]);
    assert.deepEqual([...mesh.verticesWithTag(5)].map((vertex) => [...mesh.vertices.row(vertex)]), [[0, 0]]);
  }
});

Deno.test("solids keep the tags of their cells, faces and edges", async () => {
  for (const type of ["tet4", "tet10", "hex8", "hex20"]) {
    const { mesh, tags } = await readGmsh(sample(type));
    assert.ok(mesh.cells.every((cell) => cell.type === type));
    assertNodesInOrder(mesh);
    assertClose(mesh.integrate(one, { tag: tags.body }), 2, 1e-10);
    assertClose(mesh.integrateBoundary(tags.top, (x, normal) => x[2] * normal[2]), 2, 1e-10);
    assert.equal(mesh.edgesWithTag(tags.edge).length, 1);
  }
});

Deno.test("groups that overlap must be chosen from", async () => {
  for (const name of ["overlaps_22", "overlaps_41"]) {
    await assert.rejects(readGmsh(sample(name)), /ParseError: .*curve 3 is in the physical groups "right" and "ends"/);
    await assert.rejects(readGmsh(sample(name), { groups: ["end"] }), /no physical group "end"; its names are/);
    const { mesh, tags } = await readGmsh(sample(name), { groups: ["ends", 2] });
    assert.deepEqual(tags, { brass: 2, ends: 40 });
    assertClose(
      [mesh.integrate(one), mesh.integrate(one, { tag: 2 }), mesh.integrateBoundary(40, one)],
      [2, 1, 2],
      1e-14,
    );
  }
});

Deno.test("node numbers may have gaps, other sections are passed over, and a tagged rod stays a cell", async () => {
  const { mesh } = await readText(
    "\uFEFF$MeshFormat\r\n2.2 0 8\r\n$EndMeshFormat\r\n$Notes\r\n$Nodes\r\n$EndNotes\r\n" +
      "$Nodes\r\n4\r\n9 0 0 1\r\n3 1 0 1\r\n70 0 1e0 1\r\n5 2 2 2\r\n$EndNodes\r\n" +
      "$Elements\r\n2\r\n1 2 0 9 3 70\r\n2 1 4 8 1 1 2 70 5\r\n$EndElements",
  );
  assert.equal(mesh.ndim, 3);
  assert.deepEqual(mesh.cells.map(({ vertices, tag }) => [vertices, tag]), [[[0, 1, 2], 0], [[2, 3], 8]]);
});

Deno.test("a file that is damaged or of another kind is refused, with the cause", async () => {
  const text = await Deno.readTextFile(sample("plate_22"));
  const faults = [
    ["2.2 0 8", "2.2 1 8", /binary; save it as ASCII/],
    ["2.2 0 8", "4 0 8", /line 2: the format is 4, but must be 2.2 or 4.1/],
    ["$MeshFormat", "Point(1)", /starts with \$MeshFormat/],
    ["\n2 1 0 0\n", "\n2 1,0 0 0\n", /line 15: expected a coordinate, but found "1,0"/],
    ["\n2 1 0 0\n", "\n1 1 0 0\n", /node 1 is given twice/],
    ["\n2 1 0 0\n", "\n22 1 0 0\n", /has node 2, which \$Nodes does not give/],
    ["$Nodes\n6", "$Nodes\n5", /expected \$EndNodes/],
    ["$Nodes\n6", "$Nodes\n6000000000", /number of nodes must be from 0 to/],
    ["\n1 15 ", "\n1 6 ", /element type 6 is none of .* prisms/],
  ];
  for (const [from, to, message] of faults) await assert.rejects(readText(text.replace(from, () => to)), message);
  const blocks = await Deno.readTextFile(sample("plate_41"));
  for (let end = 0; end < blocks.length - 2; end += 23) {
    await assert.rejects(readText(blocks.slice(0, end)), ParseError);
  }
});

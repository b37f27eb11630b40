import { assertClose } from "@sauro/sci/check";
import { factoryNurbs, Nurbs, NurbsPatch, readNurbsPatch, writeNurbsPatch } from "@sauro/sci/geometry";
import { Buffer } from "node:buffer";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { anyNurbs, lists, refuses } from "./support.ts";

const fixture = (name) => new URL(`../fixtures/geometry/${name}`, import.meta.url);
const line = (from, to) => new Nurbs([1], [[0, 0, 1, 1]], [from, to]);
const ctrls = (patch) => lists(patch.exchangeData.map((member) => member.ctrls));

Deno.test("control points merge when they are within the tolerance and of equal weight", () => {
  const lines = [
    line([0, 0, 0, 1], [1, 0, 0, 1]),
    line([1.001, 0, 0, 1], [0, 0, 0, 2]),
    line([0, 0, 0, 2], [0, 0, 0, 1]),
  ];
  assert.deepEqual(ctrls(new NurbsPatch(lines)), [[0, 1], [2, 3], [3, 0]]);
  const patch = new NurbsPatch(lines, { tolerance: 0.01, binsNdiv: 7 });
  assert.deepEqual(ctrls(patch), [[0, 1], [1, 2], [2, 0]]);
  assert.equal(patch.bins.findNearest([5, 0, 0]).id, 1);
  assert.deepEqual(patch.limitsAndNdim(), { xmin: new Float64Array(3), xmax: Float64Array.of(1.001, 0, 0), ndim: 2 });
  const torus = new NurbsPatch([factoryNurbs.surf3dTorus(0, 0, 0, 1, 3).krefineN(3)]);
  assert.deepEqual([torus.controlPoints.length, torus.limitsAndNdim().ndim], [16 * 16, 3]);
  refuses(() => new NurbsPatch([{}]), "ArgumentError", /entities\[0\] must be a Nurbs/);
});

Deno.test("each view of a patch rebuilds the other", () => {
  const patch = new NurbsPatch([line([0, 0], [1, 0]), line([1, 0], [2, 0])]);
  patch.controlPoints[1].x[1] = 5;
  patch.controlPoints[1].tag = -3;
  patch.resetFromExchangeData();
  assert.deepEqual(lists([patch.entities[0].point(1), patch.entities[1].point(0)]), [[1, 5, 0], [1, 5, 0]]);
  assert.deepEqual(patch.bins.findNearest([1, 5, 0]), { id: 1, sqDist: 0 });
  patch.entities.shift();
  patch.resetFromEntities();
  assert.deepEqual(patch.controlPoints.map(({ tag }) => tag), [-3, 0]);
  patch.controlPoints[0].x[3] = 0;
  refuses(() => patch.toJSON(), "ParseError", /weight/);
});

Deno.test("any patch survives JSON to the bit", () => {
  fc.assert(
    fc.property(fc.array(anyNurbs, { maxLength: 2 }), (entities) => {
      const patch = new NurbsPatch(entities), copy = NurbsPatch.fromJSON(JSON.stringify(patch));
      assert.deepEqual(copy.toJSON(), patch.toJSON());
      assert.deepEqual(copy.entities.map((nurbs) => nurbs.control), entities.map((nurbs) => nurbs.control));
      assert.equal(copy.bins.nEntries, patch.controlPoints.length);
    }),
    { numRuns: 20 },
  );
});

Deno.test("format 1 and Gosl's unversioned files open", async () => {
  const patch = await readNurbsPatch(fixture("nurbs_patch.v1.json"));
  assert.deepEqual([patch.entities.map(({ gnd }) => gnd), patch.controlPoints[0].tag], [[1, 2, 3], -7]);
  assertClose(patch.entities[0].point(0.25, 2), [0.9297883010624, 0.3680947095619], 1e-13);
  assertClose(patch.entities[2].point([1, 1, 0.5]), [3, Math.SQRT2, Math.SQRT2], 1e-15);
  assert.deepEqual(patch.toJSON(), JSON.parse(await Deno.readTextFile(fixture("nurbs_patch.v1.json"))));
  const plain = await readNurbsPatch(fixture("nurbs_patch.unversioned.json"));
  assert.deepEqual([...plain.entities[0].point(0.5)], [2, 2, 0]);
  assert.deepEqual(
    NurbsPatch.fromJSON(JSON.stringify(plain).replace('"o":[1]', '"o":[1,0,0]')).toJSON(),
    plain.toJSON(),
  );
});

Deno.test("files are written whole, and read in UTF-8 and UTF-16", async () => {
  const patch = new NurbsPatch([factoryNurbs.surf2dExample1()]),
    folder = await Deno.makeTempDir(),
    path = `${folder}/p.json`;
  try {
    await writeNurbsPatch(path, patch);
    const text = await Deno.readTextFile(path), wide = () => Buffer.from(`\uFEFF${text}`, "utf16le");
    for (const bytes of [Buffer.from(text), Buffer.from(`\uFEFF${text}`), wide(), wide().swap16()]) {
      await Deno.writeFile(path, bytes);
      assert.deepEqual((await readNurbsPatch(path)).toJSON(), patch.toJSON());
    }
    await assert.rejects(writeNurbsPatch(path, {}), /must be a NurbsPatch/);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("malformed files are named", () => {
  const good = JSON.stringify(new NurbsPatch([line([0, 0], [2, 1])]));
  for (
    const [from, to, message] of [
      ["}]}", "", /not valid JSON/],
      ['"format":1', '"format":2', /format is 2.*upgrade/],
      ['"NurbsPatch"', '"Mesh"', /type must be "NurbsPatch"/],
      ['"points"', '"verts"', /points must be an array, but is missing/],
      ['"i":1', '"i":5', /points\[1\].i must be 1/],
      ["[2,1,0,1]", "[2,1,0]", /points\[1\].x.length must be 4/],
      ["[2,1,0,1]", "[2,1,0,-1]", /patch\[0\] is not a valid Nurbs: the weight/],
      ['"o":[1]', '"o":[1,1,0]', /patch\[0\].o.length must be 1/],
      ['"g":1', '"g":4', /patch\[0\].g/],
      ["[[0,0,1,1]]", "[[0,0,1,null]]", /patch\[0\].k\[0\]/],
      ["[[0,0,1,1]]", "[[1,1,0,0]]", /must not decrease/],
      ['"c":[0,1]', '"c":[0,2]', /patch\[0\].c\[1\] must be the id of one of the 2 points/],
      ['"c":[0,1]', '"c":[0]', /1 control points/],
    ]
  ) refuses(() => NurbsPatch.fromJSON(good.replace(from, to)), "ParseError", message);
});

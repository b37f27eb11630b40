import { ArgumentError, DimensionError } from "@sauro/sci";
import { readMetisGraph } from "@sauro/sci/io";
import { genQuadRegionHL, Mesh, metisAdjacency, metisPartition, metisPartitionLowLevel } from "@sauro/sci/mesh";
import { metisShares, partitionMesh } from "@sauro/sci/mesh";
import { loadMetis } from "../../ffi/mod.ts";
import { assert } from "../support/assert.ts";
import { onBackend, testOnBackends } from "../support/backends.ts";
import { dataPath, hasData, hasNative, testNeeding, testWithData } from "../support/environment.ts";
import { runScript } from "../support/process.ts";
import { fc } from "../support/property.ts";
import { cubeOfHexahedra } from "./solids.ts";

const LADDER = [[0, 1], [1, 2], [0, 3], [1, 4], [2, 5], [3, 4], [4, 5]];
const METIS_CUTS = [[2, 150], [8, 624], [32, 1779]];
const needsMetis = { "the system libraries": hasNative, METIS: loadMetis() !== undefined };

const gridEdges = (cols, rows, first = 0) =>
  Array.from({ length: cols * rows }, (_, i) => i)
    .flatMap((i) => [...i % cols > 0 ? [[i - 1, i]] : [], ...i >= cols ? [[i - cols, i]] : []])
    .map((edge) => edge.map((v) => v + first));

/** No part is empty or overloaded, and objval is the cut. */
function assertValid({ xadj, adjncy, vertexWeights, edgeWeights }, count, { parts, objval }, imbalance = 0.03) {
  const loads = Array(count).fill(0);
  let cut = 0, total = 0;
  assert.equal(parts.length, xadj.length - 1);
  parts.forEach((part, v) => {
    loads[part] += vertexWeights?.[v] ?? 1;
    total += vertexWeights?.[v] ?? 1;
    for (let e = xadj[v]; e < xadj[v + 1]; e++) if (parts[adjncy[e]] > part) cut += edgeWeights?.[e] ?? 1;
  });
  assert.equal(objval, cut);
  const limit = Math.max(Math.ceil(total / count), total / count * (1 + imbalance));
  assert.ok(loads.length === count && loads.every((load) => load > 0 && load <= limit), `loads ${loads}`);
}

Deno.test("shares and adjacency of a ladder", () => {
  assert.deepEqual(
    [...metisShares(LADDER)],
    [[0, 2], [0, 1, 3], [1, 4], [2, 5], [3, 5, 6], [4, 6]].map((list, v) => [v, list]),
  );
  assert.deepEqual(metisAdjacency(LADDER), {
    xadj: Int32Array.of(0, 2, 5, 7, 9, 12, 14),
    adjncy: Int32Array.of(1, 3, 0, 2, 4, 1, 5, 0, 4, 1, 3, 5, 2, 4),
  });
  const untidy = [[0, 2], [2, 0], [2, 2]];
  assert.deepEqual([...metisShares(untidy).values()], [[0, 1], [], [0, 1, 2]]);
  assert.deepEqual(metisAdjacency(untidy, { vertexCount: 4 }), {
    xadj: Int32Array.of(0, 1, 1, 2, 2),
    adjncy: Int32Array.of(2, 0),
  });
});

testOnBackends("one part gives all zeros, and small graphs get their best cut", () => {
  for (const recursive of [false, true]) {
    assert.deepEqual(metisPartition(LADDER, 1, { recursive }), {
      parts: new Int32Array(6),
      objval: 0,
      shares: metisShares(LADDER),
    });
    assert.ok(metisPartition(gridEdges(20, 20), 1, { recursive }).parts.every((part) => part === 0));
    assert.deepEqual([0, 2, 3, 6].map((count) => metisPartition(LADDER, count, { recursive }).objval), [0, 3, 4, 7]);
  }
  assert.equal(metisPartition([], 1).parts.length, 0);
});

testOnBackends("any graph is divided in balance", () => {
  const graphs = fc.integer({ min: 2, max: 200 }).chain((size) => {
    const vertex = fc.nat(size - 1);
    const counts = fc.oneof(fc.integer({ min: 2, max: size }), fc.integer({ min: 2, max: Math.min(size, 5) }));
    return fc.tuple(
      fc.constant(size),
      fc.array(fc.tuple(vertex, vertex), { maxLength: 3 * size, size: "max" }),
      counts,
    );
  });
  const options = fc.record({
    recursive: fc.boolean(),
    seed: fc.nat(3),
    imbalance: fc.constantFrom(0, 0.03, 0.5, 1e300),
  });
  fc.assert(fc.property(graphs, options, ([vertexCount, edges, count], chosen) => {
    const graph = metisAdjacency(edges, { vertexCount }), result = metisPartitionLowLevel(graph, count, chosen);
    assertValid(graph, count, result, chosen.imbalance);
    assert.deepEqual(metisPartition(edges, count, { ...chosen, vertexCount }).parts, result.parts);
  }));
});

testOnBackends("components are kept whole when they can be, and stars and dust are divided", () => {
  const islands = [0, 1, 2, 3].flatMap((i) => gridEdges(15, 15, 225 * i));
  const star = Array.from({ length: 3000 }, (_, i) => [0, i + 1]);
  for (const recursive of [false, true]) {
    assert.deepEqual([2, 4].map((count) => metisPartition(islands, count, { recursive }).objval), [0, 0]);
    for (const edges of [islands, star, []]) {
      const graph = metisAdjacency(edges, edges.length > 0 ? {} : { vertexCount: 3000 });
      assertValid(graph, 7, metisPartitionLowLevel(graph, 7, { recursive }));
    }
  }
});

testOnBackends("weights decide where the cut goes", () => {
  const graph = metisAdjacency(gridEdges(40, 10)), column = (v) => v % 40;
  // The first ten columns weigh as much as the other thirty.
  const vertexWeights = Array.from({ length: 400 }, (_, v) => column(v) < 10 ? 3 : 1);
  const { parts, objval } = metisPartitionLowLevel({ ...graph, vertexWeights }, 2);
  assertValid({ ...graph, vertexWeights }, 2, { parts, objval });
  assert.ok(objval <= 12 && parts[7] !== parts[13]);
  // Rows are bound so tightly that the long way is the cheap one.
  const edgeWeights = vertexWeights.flatMap((_, v) =>
    Array.from(graph.adjncy.slice(graph.xadj[v], graph.xadj[v + 1]), (u) => column(u) === column(v) ? 1 : 100)
  );
  const weighted = metisPartitionLowLevel({ ...graph, edgeWeights }, 2);
  assertValid({ ...graph, edgeWeights }, 2, weighted);
  // The short way costs 1000.
  assert.equal(weighted.objval, 40);
  const lopsided = metisPartitionLowLevel({
    ...graph,
    vertexWeights: vertexWeights.map((_, v) => v === 0 ? 2e9 : v % 2),
  }, 5);
  assert.equal(new Set(lopsided.parts).size, 5);
});

testWithData("on 4elt the TypeScript partitioner cuts at most 1.15 times what METIS does", async () => {
  const graph = await readMetisGraph(dataPath("graphs/4elt.graph"));
  await onBackend({ backend: "ts" }, () => {
    for (const [count, reference] of METIS_CUTS) {
      for (const options of [{}, { seed: 1 }, { seed: 2 }, { recursive: true }]) {
        const result = metisPartitionLowLevel(graph, count, options);
        assertValid(graph, count, result);
        assert.ok(result.objval <= 1.15 * reference, `${count} parts: ${result.objval}`);
      }
    }
  });
});

testNeeding({ ...needsMetis, "the reference data": hasData }, "systemMetis gives METIS's own cuts", async () => {
  // In a process of its own, since METIS is not safe beside other threads.
  const { cuts, reseeded } = await runScript(
    `import { readMetisGraph } from "@sauro/sci/io";
    import { metisPartitionLowLevel } from "@sauro/sci/mesh";
    const graph = await readMetisGraph(${JSON.stringify(dataPath("graphs/4elt.graph"))});
    const divide = (count, seed) => metisPartitionLowLevel(graph, count, { seed, systemMetis: true });
    const { parts, objval } = divide(8, 1);
    const cuts = [2, 8, 32].map((count) => [count, divide(count, 0).objval]);
    console.log(JSON.stringify({ cuts, reseeded: { parts: [...parts], objval } }));`,
    ["-A"],
  );
  assert.deepEqual(cuts, METIS_CUTS);
  assertValid(await readMetisGraph(dataPath("graphs/4elt.graph")), 8, reseeded);
  assert.ok(reseeded.objval !== 624 && reseeded.objval < 1.15 * 624);
});

Deno.test("systemMetis says what it lacks", async () => {
  const message = await runScript(`import { metisPartition } from "@sauro/sci/mesh";
    try {
      metisPartition([[0, 1]], 2, { systemMetis: true });
    } catch (error) {
      console.log(JSON.stringify(String(error)));
    }`);
  assert.match(message, /^BackendError: metisPartition: systemMetis needs METIS 5 .* --allow-ffi/);
});

testNeeding(needsMetis, "a SIGTERM listener survives a partition on the native backend", async () => {
  const heard = await runScript(
    `import { configure } from "@sauro/sci";
    import { metisPartition } from "@sauro/sci/mesh";
    await configure({ backend: "native" });
    let heard = 0;
    const deadline = setTimeout(() => console.log(heard), 10_000);
    // METIS puts a handler back for one use only, so it is the second signal that would end the process.
    Deno.addSignalListener("SIGTERM", () => {
      if (++heard < 2) return Deno.kill(Deno.pid, "SIGTERM");
      clearTimeout(deadline);
      console.log(heard);
    });
    metisPartition(${JSON.stringify(gridEdges(30, 30))}, 4);
    Deno.kill(Deno.pid, "SIGTERM");`,
    ["-A"],
  );
  assert.equal(heard, 2);
});

testOnBackends("a seed gives the parts that it always gave", () => {
  const checksum = (options) =>
    metisPartition(gridEdges(50, 40), 7, options).parts.reduce((sum, part) => (31 * sum + part) % 1000003, 0);
  assert.deepEqual([{}, { seed: 5 }, { recursive: true }].map(checksum), [504431, 937832, 399722]);
});

testNeeding(needsMetis, "METIS prints nothing, however many parts are asked for", async () => {
  const script = `
    import { configure } from "@sauro/sci";
    import { metisAdjacency, metisPartitionLowLevel } from "@sauro/sci/mesh";
    await configure({ backend: "native" });
    const graph = metisAdjacency(Array.from({ length: 300 }, (_, i) => [i % 2 ? 0 : i, i + 1]), { vertexCount: 320 });
    const heavy = { ...graph, vertexWeights: Array.from({ length: 320 }, (_, v) => v ? 1 : 1e6) };
    for (const recursive of [false, true]) {
      for (const count of [1, 2, 19, 20, 300, 320]) {
        for (const imbalance of [0, 100]) for (const it of [graph, heavy]) metisPartitionLowLevel(it, count, { recursive, imbalance, systemMetis: true });
      }
    }`;
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", script],
    cwd: new URL("../..", import.meta.url),
  }).output();
  assert.deepEqual([success, new TextDecoder().decode(stdout)], [true, ""]);
});

testOnBackends("a mesh is divided along few sides", () => {
  const cut = (mesh, sides) =>
    sides.filter(({ cells }) => new Set(cells.map((i) => mesh.cells[i].part)).size > 1).length;
  const strip = partitionMesh(genQuadRegionHL("qua8", 32, 4, 0, 8, 0, 1), 4),
    cube = partitionMesh(cubeOfHexahedra(4), 2);
  assert.deepEqual([0, 1, 2, 3].map((part) => strip.cellsInPart(part).length), [32, 32, 32, 32]);
  assert.ok(cut(strip, strip.edges()) <= 15 && cut(cube, cube.faces()) <= 20);
  const rods = [3, 0, 2, 4, 1].map((i) => ({ type: "lin2", vertices: [i, i + 1], disabled: i === 4 }));
  const [d, a, c, e, b] = partitionMesh(new Mesh([[0], [1], [2], [3], [4], [5]], rods), 2).cells.map((cell) =>
    cell.part
  );
  assert.deepEqual([a === b, c === d, b === c, e], [true, true, false, 0]);
});

Deno.test("bad graphs are refused before they reach a partitioner", () => {
  const path = { xadj: [0, 1, 3, 4], adjncy: [1, 0, 2, 1] };
  for (
    const [change, message] of [
      [{ adjncy: [1, 0, 2, 3] }, /adjncy\[3\] must be an integer from 0 to 2/],
      [{ adjncy: [0, 0, 2, 1] }, /vertex 0 lists itself/],
      [{ adjncy: [1, 0, 0, 1] }, /lists the neighbour 0 twice/],
      [{ adjncy: [1, 0, 2, 0] }, /vertex 1 lists 2 as a neighbour, but 2 does not list 1/],
      [{ xadj: [0, 0, 2, 3], adjncy: [0, 2, 1] }, /vertex 1 lists 0 as a neighbour, but 0 does not list 1/],
      [{ xadj: [1, 1, 3, 4] }, /xadj\[0\] must be 0/],
      [{ xadj: [0, 3, 1, 4] }, /xadj\[2\] must be at least/],
      [{ edgeWeights: [1, 2, 1, 1] }, /the edge 0–1 has the weight 1 from one end and 2/],
      [{ edgeWeights: [0, 0, 1, 1] }, /edgeWeights\[0\]/],
      [{ vertexWeights: [2e9, 2e9, 1] }, /the sum of vertexWeights/],
      [{ vertexWeights: [0, 0, 0] }, /the sum of vertexWeights/],
      [{ adjncy: undefined }, /adjncy must be an array/],
    ]
  ) assert.throws(() => metisPartitionLowLevel({ ...path, ...change }, 2), message);
  assert.throws(() => metisPartitionLowLevel({ ...path, vertexCount: 4 }, 2), DimensionError);
  assert.throws(() => metisPartition(LADDER, 7), /parts must be at most the number of vertices \(6\), but is 7/);
  for (
    const call of [
      () => metisPartitionLowLevel(null, 2),
      () => metisPartition(LADDER, 2.5),
      () => metisPartition(LADDER, 2, true),
      () => metisPartition(LADDER, 2, { imbalance: NaN }),
      () => metisPartition([[0, 1e9]], 2),
      () => metisPartition([[0, 1, 2]], 2),
      () => metisShares([[0, 3]], { vertexCount: 3 }),
      () => partitionMesh({}, 2),
    ]
  ) assert.throws(call, ArgumentError);
});

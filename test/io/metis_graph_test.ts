import { parseMetisGraph, readMetisGraph } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { dataPath, testWithData } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { refuses, survives } from "./support.ts";

testWithData("readMetisGraph reads 4elt", async () => {
  const { vertexCount, edgeCount, xadj, adjncy } = await readMetisGraph(dataPath("graphs/4elt.graph"));
  assert.deepEqual([vertexCount, edgeCount, xadj.at(-1), [...adjncy.subarray(0, xadj[1])]], [15606, 45878, 91756, [
    1,
    2,
    5,
    6,
  ]]);
});

Deno.test("parseMetisGraph reads sizes and both kinds of weight", () => {
  assert.deepEqual(parseMetisGraph("% a\r\n2 1 111 2\r\n7 1 2 2 9\r\n% b\r\n8 3 4 1 9\r\n\r\n"), {
    vertexCount: 2,
    edgeCount: 1,
    constraintCount: 2,
    xadj: Int32Array.of(0, 1, 2),
    adjncy: Int32Array.of(1, 0),
    vertexSizes: Int32Array.of(7, 8),
    vertexWeights: Int32Array.of(1, 2, 3, 4),
    edgeWeights: Int32Array.of(9, 9),
  });
});

Deno.test("parseMetisGraph reads any graph, isolated vertices included", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(7), fc.nat(7))), fc.constantFrom("", "\n"), fc.nat(60), (pairs, end, at) => {
      const vertices = [...Array(8).keys()], joined = (u, v) => pairs.some(([a, b]) => a === u && b === v);
      const lists = vertices.map((u) => vertices.filter((v) => u !== v && (joined(u, v) || joined(v, u))));
      const text = [
        `8 ${lists.flat().length / 2}`,
        ...lists.map((list) => list.map((v) => v + 1).join(" ")),
      ].join("\n") + end;
      const { xadj, adjncy } = parseMetisGraph(text);
      assert.deepEqual(vertices.map((v) => [...adjncy.subarray(xadj[v], xadj[v + 1])]), lists);
      survives(() => parseMetisGraph(text.slice(0, at) + text.slice(at + 1)));
    }),
  );
});

Deno.test("parseMetisGraph refuses a malformed or impossible file", () => {
  for (
    const [text, message] of [
      ["", /number of vertices.*missing/],
      ["1000000000 1\n2\n1\n", /too short/],
      ["2 500000000\n2\n1\n", /too short/],
      ["2 1 2\n2\n1\n", /binary digits/],
      ["2 1 0 1 1\n2\n1\n", /2 to 4 fields/],
      ["2 1\n1\n2\n", /line 2: vertex 1 lists itself/],
      ["2 1\n0\n1\n", /line 2: a neighbour must be an integer from 1 to 2/],
      ["2 1\n2 2\n1\n", /twice/],
      ["3 1\n2\n1 3\n2\n", /more than the 1 edges/],
      ["3 2\n2    \n1\n\n", /but 2 are listed/],
      ["3 1\n2\n3\n\n", /vertex 1 lists vertex 2, which does not list it/],
      ["2 1 1\n2 5\n1 6\n", /weighs both/],
      ["2 1 1\n2\n1 6\n", /edge weight.*missing/],
      ["2 1\n2\n1\n1\n", /line 4: the file goes on/],
      ["4 1\n2\n1\n", /ends after 2 of its 4/],
    ]
  ) refuses(() => parseMetisGraph(text), message);
});

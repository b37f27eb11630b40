import { plotScatter } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";

Deno.test("plotScatter draws groups as if each were a series of its own, in order of first appearance", () => {
  const inGroups = plotScatter([1, 2, 3, 4], [5, 6, 7, 9], { groups: ["tern", "<gull>", "tern", "<gull>"], radius: 5 });
  const terns = plotScatter([1, 3], [5, 7], { label: "tern", color: "#0072b2", marker: "circle", radius: 5 });
  const gulls = plotScatter([2, 4], [6, 9], { label: "<gull>", color: "#e69f00", marker: "square", radius: 5 });
  assert.equal(inGroups.toSvg(), terns.overlay(gulls).toSvg());
  assert.match(inGroups.toSvg(), /&lt;gull&gt;/);
});

Deno.test("plotScatter refuses groups that do not fit the points or the other options", () => {
  assert.throws(() => plotScatter([1, 2], [1, 2], { groups: ["a"] }), /groups.*2/);
  assert.throws(() => plotScatter([1, 2], [1, 2], { groups: [1, 2] }), /groups/);
  assert.throws(() => plotScatter([1], [1], { groups: ["a"], color: "red" }), /leave out color/);
  const many = Array.from({ length: 4097 }, (_, i) => i);
  assert.throws(() => plotScatter(many, many, { groups: many.map(String) }), /number of groups.*4096/);
});

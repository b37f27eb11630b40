import { Buffer } from "node:buffer";
import { ParseError } from "@sauro/sci";
import * as fields from "@sauro/sci/fields";
import { assert } from "../support/assert.ts";
import { samples } from "./samples.ts";

const { createField, formatField, parseField, readField, registerField } = fields;
const fixture = (name) => new URL(`../fixtures/fields/${name}`, import.meta.url);

Deno.test("an unknown name or parameter lists the valid ones", () => {
  for (const name of ["sine", "constructor", undefined]) {
    assert.throws(() => createField(name), /unknown field .*; the fields are add, cdist, cos, cte/);
  }
  assert.throws(() => createField("rmp", [{ n: "ca" }, { n: "cB" }]), /"cB"; rmp takes ca, cb, ta, tb/);
  assert.throws(() => createField("add", [{ n: "a" }, { n: "b" }, { n: "fa" }, { n: "fb" }]), /fa must be a field/);
});

Deno.test("in a list, a flag acts by its presence", () => {
  assert.equal(createField("xpoly1", [{ n: "a1", v: 2 }, { n: "2D", v: -1 }]).f(0, [1, 3]), 6);
  assert.equal(createField("cut-sin", [{ n: "a" }, { n: "b" }, { n: "c", v: 1 }, { n: "cps", v: 0 }]).f(0), 0);
});

Deno.test("pts reads names, increments and y=dt", () => {
  const points = (...params) => createField("pts", params).options;
  const [t0, y0, dt, dy] = [{ n: "t0", v: 0.5 }, { n: "yield", v: 2 }, { n: "dt", extra: "1 2" }, {
    n: "dy",
    extra: " 3  -1 ",
  }];
  assert.deepEqual(points(t0, y0, dt, dy), { t: [0.5, 1.5, 3.5], y: [2, 5, 4] });
  assert.deepEqual(points(t0, y0, dy), { t: [0.5, 0.75, 1], y: [2, 5, 4] });
  assert.deepEqual(points(t0, dt), { t: [0.5, 1.5, 3.5], y: [0, 0.5, 1] });
  assert.deepEqual(points({ n: "y=dt", extra: "1 2 4" }), { t: [0, 1, 3], y: [1, 2, 4] });
  assert.throws(() => points(t0, { n: "y=dt", extra: "1" }), /only parameter/);
  assert.throws(() => points({ n: "x0" }), /unknown parameter "x0"; pts takes t0, y0/);
  assert.throws(() => points({ n: "dy", extra: "1 two" }), /"two"/);
});

Deno.test("every field survives saving", async () => {
  for (const [name, options] of samples(3)) {
    const field = createField(name, options), copy = parseField(formatField(field));
    assert.deepEqual([copy.name, copy.f(0.8, [1, 2, 3]), copy.toJSON()], [
      name,
      field.f(0.8, [1, 2, 3]),
      field.toJSON(),
    ]);
  }
  const folder = await Deno.makeTempDir();
  await fields.writeField(`${folder}/one.json`, fields.one);
  assert.equal((await readField(`${folder}/one.json`)).f(0), 1);
  await Deno.remove(folder, { recursive: true });
  const custom = { f() {}, g() {}, h() {}, grad() {} };
  assert.throws(() => formatField(new fields.Mul({ fa: fields.one, fb: custom })), /fb cannot be saved/);
});

Deno.test("format 1 opens", async () => {
  assert.equal((await readField(fixture("load.v1.json"))).f(1, [1, 2]), 42);
  assert.equal(createField("add", fields.Params.fromJSON(await Deno.readTextFile(fixture("params.v1.json")))).f(5), 26);
});

Deno.test("a definition may be UTF-8 or UTF-16, with a byte-order mark", () => {
  const text = '\uFEFF{ "name": "one" }', wide = Buffer.from(text, "utf16le");
  for (const bytes of [Buffer.from(text), wide, Buffer.from(wide).swap16()]) assert.equal(parseField(bytes).f(0), 1);
});

Deno.test("a malformed definition is a ParseError that says where", () => {
  const loop = { name: "mul", params: {} };
  loop.params.fa = loop;
  for (
    const [source, message] of [
      ["{", /not valid JSON/],
      [Uint8Array.of(0xff), /not valid UTF-8/],
      [null, /field must be an object/],
      [{ name: "lin", params: [{ n: "m", v: null }] }, /params\[0\].* but is null/],
      [{}, /field.name must be a string/],
      [{ name: "one", format: 2 }, /upgrade Sauro/],
      [{ name: "one", type: "LinReg" }, /type/],
      [{ name: "lin", prms: [] }, /unknown key "prms"/],
      [{ name: "lin", params: 3 }, /params must be an array or an object/],
      [{ name: "mul", params: { fa: { name: "lin", params: { m: "2" } } } }, /at field.params.fa: Lin: m must be/],
      [loop, /nested more than 100 deep/],
    ]
  ) assert.throws(() => parseField(source), (error) => error instanceof ParseError && message.test(error.message));
});

Deno.test("a registered field is made by name, validated, connected and saved", () => {
  registerField("delayed", ({ by, scale = 1, of }) => ({
    f: (t, x) => scale * of.f(t - by, x),
    g: (t, x) => scale * of.g(t - by, x),
    h: (t, x) => scale * of.h(t - by, x),
    grad: (t, x) => of.grad(t - by, x).map((slope) => scale * slope),
  }), { required: ["by"], optional: ["scale"], operands: ["of"] });
  const inner = parseField({
    name: "mul",
    params: { fa: { name: "exc1", params: { a: 1, b: 1 } }, fb: { name: "xpoly1", params: { a2: 2 } } },
  });
  const params = new fields.Params([{ n: "by", v: 0 }, { n: "of", fcn: inner }]),
    field = createField("delayed", params);
  params.setValue("by", 3);
  assert.equal(parseField(formatField(field)).f(4, [0, 0, 1]), 2);
  fields.checkDerivT(field, 0, 1, { x: [1, 1, 1] });
  fields.checkDerivX(field, [0, 0, 0], [1, 1, 1], { t: 0.5, samples: 2 });
  assert.throws(() => createField("delayed", { by: 1 }), /"of" is missing; delayed takes by, of, \[scale\]/);
  assert.throws(() => registerField("sin", () => fields.one), /not yet in use/);
  registerField("broken", () => ({}));
  assert.throws(() => createField("broken"), /the result of create must be a field/);
});

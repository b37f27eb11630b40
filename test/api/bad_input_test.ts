// Calls every public function, constructor and method with seeded mixtures of bad and plausible arguments. Each call must return,
// or throw a SauroError. Argument lists that get further than any before are kept and mutated, which reaches past the first check.

import { Complex, iter, Matrix, SauroError } from "@sauro/sci";
import config from "../../deno.json" with { type: "json" };
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { fixtureObjects } from "./objects.ts";

const CALLS = Number(Deno.env.get("SAURO_FUZZ_CALLS") ?? 150), SEED = Number(Deno.env.get("SAURO_FUZZ_SEED") ?? 1);

/** Set SAURO_FUZZ_TRACE to print each call before it is made, which finds one that hangs. */
const TRACE = Deno.env.has("SAURO_FUZZ_TRACE");

const BAD = () => [
  ...[
    undefined,
    null,
    NaN,
    Infinity,
    -Infinity,
    -1,
    0,
    2.5,
    1e-320,
    2 ** 31,
    2 ** 53,
    1e308,
    7n,
    "",
    "text",
    Symbol("s"),
    {},
  ],
  ...[
    [],
    [[]],
    [NaN, 1],
    [1, Infinity],
    [-1, 2 ** 31],
    [1e308, -1e308],
    [null],
    ["1"],
    [[1, 2], [3]],
    [[1, NaN], [2, 3]],
    [[1, 2, 3]],
    { length: 2 ** 40 },
  ],
  ...[new Float64Array(0), new Matrix(0, 0), new Matrix(3, 0), new Matrix(2, 2), () => NaN, () => undefined, {
    unknown: 1,
  }],
];
const PLAUSIBLE = () => [
  ...[
    0,
    1,
    1,
    2,
    2,
    3,
    0.25,
    1e-6,
    true,
    "a",
    "N",
    "L",
    "V",
    "qua4",
    "tri3",
    "lin",
    {},
    [1],
    [0, 1],
    [1, 2],
    [0, 1, 2],
    [1, 2, 4],
    [0, 1, 0, 1],
    [0, 1, 3, 2],
  ],
  ...[
    [[2, 1], [1, 3]],
    [[0, 0], [1, 0], [0, 1], [1, 2]],
    [[0, 1], [1, 2]],
    ["a", "b"],
    [["a"], ["b"]],
    Float64Array.of(2, 1, 1, 3),
    Float64Array.of(1, 2),
  ],
  ...[
    Int32Array.of(1, 2),
    Matrix.from([[2, 1], [1, 3]]),
    new Complex(1, 2),
    (x) => typeof x === "number" ? x * x : 1,
    () => [1, 2],
    "a,b\n1,2\n",
  ],
];

const isClass = (value) => /^class\b/.test(Function.prototype.toString.call(value));

/** Refusing one of these takes reading it up to the limit, which is too slow to repeat with every other argument. */
const isEndless = (value) => [iter.Counter, iter.Cycler, iter.Repeater].some((type) => value instanceof type);

// Protected members exist at run time too, so the record of the API says which are public.
const PUBLIC_MEMBERS = new Set(
  Deno.readTextFileSync(new URL("snapshot.txt", import.meta.url)).match(/(?<=^\w+[#.])\w+/gm),
);

/** Every public method and accessor of an object, as functions of their arguments. */
function* membersOf(object) {
  const shared = [
    Object.prototype,
    Function.prototype,
    Error.prototype,
    Error,
    Array.prototype,
    globalThis.Iterator.prototype,
    globalThis.Iterator,
  ];
  for (let owner = object; owner && !shared.includes(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [key, { value, get, set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!PUBLIC_MEMBERS.has(key)) continue;
      if (typeof value === "function") yield [key, value.length, (...args) => object[key](...args)];
      if (get) yield [`get ${key}`, -1, () => object[key]];
      if (set) yield [`set ${key}`, 1, (argument) => set.call(object, argument)];
    }
  }
}

/** The option names that an error message lists, to try in options objects. */
const optionNames = (message) => /the options are (.*)$/.exec(message)?.[1].split(", ");

class Fuzzer {
  failures = new Map();
  calls = 0;
  #random = new Random("test", SEED);
  #objects = fixtureObjects();
  /** One object of each class that a call has returned, waiting to have its own members called. */
  found = new Map();

  #pick = (list) => list[this.#random.integer(list.length)];

  #argument(options) {
    const kind = this.#random.uniform();
    if (options && kind < 0.3) return { [this.#pick(options)]: this.#argument() };
    return this.#pick(kind < 0.55 ? BAD() : kind < 0.9 ? PLAUSIBLE() : this.#objects);
  }

  async exercise(name, arity, call) {
    const corpus = [Array.from({ length: Math.max(arity, 0) }, () => this.#pick(PLAUSIBLE()))], seen = new Set();
    let options;
    for (let round = 0; round < (arity < 0 ? 1 : CALLS); round++, this.calls++) {
      const args = [...this.#random.uniform() < 0.7 ? corpus.at(-1) : this.#pick(corpus)],
        at = this.#random.integer(Math.max(args.length, arity + 1));
      args[at] = this.#argument(at >= arity - 1 ? options : undefined);
      let outcome = "returned";
      if (TRACE) console.error(name, Deno.inspect(args, { depth: 2, breakLength: Infinity }).slice(0, 200));
      try {
        const result = await call(...args), type = result?.constructor;
        if (typeof type === "function" && isClass(type) && !(result instanceof Error) && !this.found.has(type)) {
          this.found.set(type, result);
        }
      } catch (error) {
        outcome = String(error?.message).replace(/, but.*|"[^"]*"|\d+/g, "");
        options = optionNames(error?.message) ?? options;
        if (!(error instanceof SauroError)) {
          this.failures.set(
            name,
            `${name}(${
              args.map((arg) => Deno.inspect(arg, { depth: 1, breakLength: Infinity }).slice(0, 50)).join(", ")
            }): ${error?.stack?.split("\n").slice(0, 2).join("")}`,
          );
        }
      }
      const isPromising = !seen.has(outcome) || outcome === "returned";
      if (isPromising && !args.some(isEndless)) corpus.push(args);
      seen.add(outcome);
    }
  }

  async exerciseMembers(name, object) {
    for (const [key, arity, call] of membersOf(object)) await this.exercise(`${name}.${key}`, arity, call);
  }

  async exerciseExport(name, value) {
    if (typeof value === "object") return await this.exerciseMembers(name, value);
    if (typeof value !== "function") return;
    // The error classes take whatever Error does.
    if (value.prototype instanceof Error) return;
    if (!isClass(value)) return await this.exercise(name, value.length, value);
    await this.exercise(`new ${name}`, value.length, (...args) => new value(...args));
    await this.exerciseMembers(name, value);
    const instance = fixtureObjects().find((object) => object instanceof value) ?? this.found.get(value);
    if (instance) this.found.set(value, instance);
    else this.failures.set(name, `${name}: no instance to call methods on; add one in objects/`);
  }
}

for (const subpath of Object.keys(config.exports)) {
  const exported = await import(`${config.name}${subpath.slice(1)}`);
  // With no permission, a file function can only fail, and cleanly.
  Deno.test(`bad input to ${subpath}`, { permissions: "none" }, async () => {
    const fuzzer = new Fuzzer(), { log } = console;
    console.log = () => {};
    try {
      for (const [name, value] of Object.entries(exported)) {
        if (!(`./${name}` in config.exports)) await fuzzer.exerciseExport(name, value);
      }
      for (const [type, instance] of fuzzer.found) await fuzzer.exerciseMembers(type.name, instance);
    } finally {
      console.log = log;
    }
    assert.ok(fuzzer.calls >= CALLS);
    assert.equal([...fuzzer.failures.values()].join("\n"), "");
  });
}

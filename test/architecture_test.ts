import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { assert } from "./support/assert.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LAYERS = [
  ["core", "dates", "wide", "file_access", "ffi", "backend"],
  ["dense", "blas", "lapack", "float64"],
  [
    "matrix",
    "linear_systems",
    "vtk_writer",
    "linalg",
    "optimize",
    "interpolate",
    "special",
    "foft",
    "iter",
    "check",
    "stats",
    "partitioner",
    "sparse",
    "integrate",
    "fft",
    "mpi",
  ],
  ["ml", "preprocessing", "geometry", "mesh", "fields", "io", "fem"],
  ["plot", "async"],
];
const layerOf = (module) => LAYERS.findIndex((layer) => layer.includes(module));
const moduleOf = (path) => path.split(/[\\/]/)[path.startsWith("src") ? 1 : 0];

const sources = ["src", "ffi"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).filter((name) =>
    name.endsWith(".ts") && !/\.(generated|simd)\.ts$/.test(name)
  ).map((name) => {
    const path = join(folder, name), code = readFileSync(join(ROOT, path), "utf8").replace(/\/\*[^]*?\*\//g, "");
    const specifiers = [...code.matchAll(/^(?:import|export|\})[^\n"]*from "([^"]+)"|\bimport\("([^"]+)"\)/gm)].map((
      match,
    ) => match[1] ?? match[2]);
    return { path, code, module: moduleOf(path), specifiers };
  })
);
const crossings = sources.flatMap(({ path, module, specifiers }) =>
  specifiers.filter((specifier) => specifier.startsWith(".")).map((specifier) =>
    relative(ROOT, join(ROOT, dirname(path), specifier))
  )
    .map((target) => ({ path, target, from: module, to: moduleOf(target) })).filter(({ from, to }) => from !== to)
);

Deno.test("imports point down or sideways, and enter a module through its mod.ts", () => {
  assert.ok(crossings.length > 0);
  for (const { path, target, from, to } of crossings) {
    assert.ok(
      layerOf(to) >= 0 && layerOf(to) <= layerOf(from),
      `${path} imports ${target} from a higher or unknown layer`,
    );
    assert.equal(target, to === "ffi" ? join("ffi", "mod.ts") : join("src", to, "mod.ts"), `${path} imports ${target}`);
  }
});

Deno.test("modules form no cycle", () => {
  const visit = (trail) => {
    for (const next of new Set(crossings.filter(({ from }) => from === trail.at(-1)).map(({ to }) => to))) {
      assert.ok(!trail.includes(next), [...trail, next].join(" → "));
      visit([...trail, next]);
    }
  };
  for (const module of LAYERS.flat()) visit([module]);
});

Deno.test("files form no cycle, even through types", () => {
  const imports = new Map(sources.map(({ path, specifiers }) => [
    path,
    specifiers.filter((specifier) => specifier.startsWith(".")).map((specifier) => join(dirname(path), specifier)),
  ]));
  const cleared = new Set();
  const visit = (trail) => {
    for (const next of imports.get(trail.at(-1)) ?? []) {
      assert.ok(!trail.includes(next), [...trail.slice(trail.indexOf(next)), next].join(" → "));
      if (!cleared.has(next)) visit([...trail, next]);
    }
    cleared.add(trail.at(-1));
  };
  for (const path of imports.keys()) visit([path]);
  assert.ok(cleared.size >= sources.length);
});

Deno.test("layers 0 to 2 have no dependency, and only ffi/ loads libraries", () => {
  for (const { path, code, module, specifiers } of sources) {
    if (layerOf(module) <= 2) {
      assert.deepEqual(specifiers.filter((specifier) => !/^(\.|node:)/.test(specifier)), [], path);
    }
    if (module !== "ffi") assert.ok(!code.includes("dlopen"), path);
  }
});

import { assert } from "../support/assert.ts";
import { runDeno } from "../support/process.ts";

async function inFolder(fn) {
  const folder = await Deno.makeTempDir();
  try {
    await fn(
      folder,
      (args, env) => runDeno(["run", "-A", "examples/demo.ts", ...args], { env: { INIT_CWD: folder, ...env } }),
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("the demo fits the weather, draws it, and says how to get a missing native backend", () =>
  inFolder(async (folder, demo) => {
    const { code, stdout } = await demo([], { SAURO_LIBRARY: "/absent/libblas.so" });
    assert.equal(code, 0);
    assert.match(stdout, /temp_max .* wasm backend[^]*R² 0\.8\d+, RMSE 3\.\d+[^]*demo\.svg/);
    assert.match(stdout, /native .*openblas.*\n +wasm .*residual \d\.\de-1[67]\n +ts .*residual \d\.\de-1[67]/);
    assert.match(Deno.readTextFileSync(`${folder}/demo.svg`), /<svg[^]*<\/svg>/);
  }));

Deno.test("the demo takes the user's file, and asks for a target", () =>
  inFolder(async (folder, demo) => {
    const rows = Array.from({ length: 30 }, (_, i) => `${i === 3 ? "NA" : i};${2 * i},5;row ${i}`);
    Deno.writeTextFileSync(`${folder}/my.csv`, ["x;y;note", ...rows].join("\r\n"));
    assert.match((await demo(["my.csv", "--target", "y"])).stdout, /missing values: 1\.[^]*note[^]*R² 1\.0000/);
    const { code, stderr } = await demo(["my.csv"]);
    assert.ok(code === 1 && /--target.*x, y/.test(stderr), stderr);
  }));

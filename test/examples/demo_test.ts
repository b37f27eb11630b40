import { TableModel } from "@sauro/sci/ml";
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
    assert.match(stdout, /temp_max .* wasm backend[^]*R² 0\.8\d+, RMSE 2\.\d+[^]*demo\.svg/);
    assert.match(stdout, /native .*openblas.*\n +wasm .*residual \d\.\de-1[67]\n +ts .*residual \d\.\de-1[67]/);
    assert.match(Deno.readTextFileSync(`${folder}/demo.svg`), /<svg[^]*<\/svg>/);
  }));

Deno.test("the demo classifies the user's file, saves the model, and asks for a target", () =>
  inFolder(async (folder, demo) => {
    const rows = Array.from({ length: 30 }, (_, i) => `${i === 3 ? -200 : i},5;${i < 15 ? "low" : "high"};row ${i}`);
    Deno.writeTextFileSync(`${folder}/my.csv`, ["x;y;note", ...rows].join("\r\n"));
    const { stdout } = await demo(["my.csv", "--target", "y", "--missing", "-200,5", "--save", "model.json"]);
    assert.match(stdout, /log-odds of low[^]*mean: x \(1\)[^]*note \(identifier\)[^]*Cross-validated accuracy 0\.9/);
    assert.equal(TableModel.fromJSON(Deno.readTextFileSync(`${folder}/model.json`)).predict({ x: 25 }), "high");
    const { code, stderr } = await demo(["my.csv"]);
    assert.ok(code === 1 && /--target.*x, y/.test(stderr), stderr);
  }));

Deno.test("the demo shows its progress through a file that it does not hold", () =>
  inFolder(async (folder, demo) => {
    Deno.writeTextFileSync(`${folder}/my.csv`, "x,y\n1,3\n2,5\n3,8\n");
    // Saving to a folder fails, which spares this test the solves.
    const { stdout, stderr } = await demo(["my.csv", "--target", "y", "--stream", "--save", "."]);
    assert.match(stderr, /Pass 1 \[#{30}\]\rPass 2/);
    assert.match(stdout, /^x +2\.5000 [^]*in batches/m);
  }));

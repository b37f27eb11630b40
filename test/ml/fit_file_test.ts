import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { parseCsv } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { dataPath, testWithData } from "../support/environment.ts";
import { launch, MPIS, testWithMpi } from "../support/mpi.ts";

const JOB = new URL("fit_file_job.ts", import.meta.url);
const HEADER = "id,x,twice,town,day,note,y,kind\n";

/** Rows with gaps and quoted line ends. One town comes only at the end, and so does the day that settles the order. */
function makeLines(count, noteLength) {
  const noise = Matrix.random(count, 3, { distribution: "normal" });
  return noise.toArray().map(([a, b, c], i) => {
    const x = Math.round(100 * a) / 10;
    const town = i >= count - 20 ? "Zed" : ["Ayr", '"Bath\nSpa"', "Cork", ""][i % 4];
    const day = `${i === count - 1 ? 25 : 1 + i % 12}/${1 + i % 11}/2020`;
    const note = `"row ${i} said:\n${i},1,2,Ayr,${"-".repeat(noteLength)}"`;
    const y = i % 50 === 7 ? "" : (3 * x + i % 4 + 5 * b).toFixed(2);
    const kind = "abc"[i >= count - 20 ? i % 3 : +(a + 2 * c > -1) + +(a + 2 * c > 1)];
    return `${i},${i % 9 ? `${x},${2 * x}` : ","},${town},${day},${note},${y},${kind}\n`;
  });
}

async function inFolder(fn) {
  const folder = await Deno.makeTempDir();
  try {
    await fn((name, contents) => {
      Deno.writeFileSync(
        `${folder}/${name}`,
        typeof contents === "string" ? new TextEncoder().encode(contents) : contents,
      );
      return `${folder}/${name}`;
    });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function assertSameModel(found, wanted) {
  const [a, b] = [found, wanted].map((model) => model.summary());
  for (const key of ["rows", "rowsWithoutTarget", "features", "leftOut", "aliased", "classes", "lambda"]) {
    assert.deepEqual(a[key], b[key]);
  }
  const figures = ({ coefficients, deviance }) => {
    return [deviance, ...coefficients.flatMap(({ estimate, standardError }) => [estimate, standardError || 0])];
  };
  assertClose(figures(a), figures(b), 0, { relative: 1e-10 });
}

const FITS = [{ target: "y" }, { target: "y", lambda: 2 }, { target: "kind" }, { target: "kind", lambda: 2 }];

Deno.test("fitFile equals fit, over many batches", () =>
  inFolder(async (write) => {
    const text = HEADER + makeLines(6000, 400).join("");
    const path = write("rows.csv", text);
    const table = parseCsv(text);
    for (const options of FITS) {
      const seen = [];
      const model = await TableModel.fitFile(path, { ...options, onProgress: (progress) => seen.push(progress) });
      assertSameModel(model, TableModel.fit(table, options));
      assert.deepEqual(model.features.slice(0, 4), ["x", "twice", "town", "day"]);
      const { pass, ...last } = seen.at(-1);
      assert.deepEqual(last, { rows: 6000, bytes: text.length, totalBytes: text.length });
      assert.ok(seen.length >= 2 * pass && seen[0].pass === 1);
      if (options.target === "y") assert.ok(pass <= (options.lambda ? 3 : 6), `${pass} passes`);
    }
  }));

Deno.test("fitFile takes lists, gzip and marks, and can be cancelled", () =>
  inFolder(async (write) => {
    const lines = makeLines(200, 0);
    const paths = [
      write("a.csv.gz", gzipSync(HEADER + lines.slice(0, 90).join(""))),
      write("b.csv", HEADER + lines.slice(90).join("")),
    ];
    const reading = { missing: ["Cork"] };
    const wanted = TableModel.fit(parseCsv(HEADER + lines.join(""), reading), { target: "y" });
    assertSameModel(await TableModel.fitFile(paths, { target: "y", reading }), wanted);

    const controller = new AbortController();
    const onProgress = ({ pass }) => pass === 2 && controller.abort(new Error("enough"));
    await assert.rejects(TableModel.fitFile(paths, { target: "y", signal: controller.signal, onProgress }), /enough/);
    await assert.rejects(TableModel.fitFile(paths, { target: "z" }), /TableModel.fitFile: there is no column "z"/);
    await assert.rejects(TableModel.fitFile(paths, { target: "y", cluster: 2 }), /joinCluster/);
    await assert.rejects(TableModel.fitFile(new Blob([HEADER]).stream(), { target: "y" }), /read again/);
  }));

testWithData("fitFile keeps 12 digits on Longley, a few rows to a batch", () =>
  inFolder(async (write) => {
    const { x, y, certified } = JSON.parse(readFileSync(dataPath("nist/Longley.json"), "utf8"));
    const lines = x.map((row, i) => `${row},${y[i]}\n`);
    const paths = [0, 4, 8, 12].map((i) => write(`${i}.csv`, `a,b,c,d,e,f,y\n${lines.slice(i, i + 4).join("")}`));
    const { coefficients } = (await TableModel.fitFile(paths, { target: "y" })).summary();
    assertClose(coefficients.map(({ estimate }) => estimate), certified.coefficients, 0, { relative: 1e-12 });
  }));

for (const mpi of MPIS) {
  testWithMpi(mpi, "every rank gets the single process's model", () =>
    inFolder(async (write) => {
      const lines = makeLines(600, 10);
      const whole = write("whole.csv", HEADER + lines.join(""));
      const halves = [lines.slice(0, 250), lines.slice(250)].map((half, k) =>
        write(`${k}.csv`, HEADER + half.join(""))
      );
      const fewerRowsThanRanks = write("two.csv", "x,y\n1,a\n2,b\n");
      const jobs = [
        ...FITS.map((options, k) => ({ path: k % 2 ? halves : whole, options })),
        { path: fewerRowsThanRanks, options: { target: "y" } },
      ];
      const wanted = await Promise.all(jobs.map(({ path, options }) => TableModel.fitFile(path, options)));
      for (const ranks of [1, 2, 3]) {
        const { code, stdout, stderr } = await launch(mpi, ranks, JOB, [JSON.stringify(jobs)]);
        assert.equal(code, 0, stderr);
        const ofEachRank = JSON.parse(stdout);
        assert.deepEqual(ofEachRank, new Array(ranks).fill(ofEachRank[0]));
        JSON.parse(ofEachRank[0]).forEach((saved, k) => assertSameModel(TableModel.fromJSON(saved), wanted[k]));
      }
    }));

  testWithMpi(mpi, "killing a rank ends a fit within 10 s", () =>
    inFolder(async (write) => {
      const jobs = [{ path: write("rows.csv", HEADER + makeLines(100, 0).join("")), options: { target: "y" } }];
      const timeOfDeath = write("time", "");
      const { code } = await launch(mpi, 2, JOB, [JSON.stringify(jobs), timeOfDeath]);
      assert.notEqual(code, 0);
      assert.ok(Date.now() - Number(Deno.readTextFileSync(timeOfDeath)) < 10_000);
    }));
}

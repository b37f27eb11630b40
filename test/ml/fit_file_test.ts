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
    const text = HEADER + makeLines(1000, 1200).join("");
    const path = write("rows.csv", text);
    const table = parseCsv(text);
    for (const options of FITS) {
      const seen = [];
      const model = await TableModel.fitFile(path, { ...options, onProgress: (progress) => seen.push(progress) });
      assertSameModel(model, TableModel.fit(table, options));
      assert.deepEqual(model.features.slice(0, 4), ["x", "twice", "town", "day"]);
      const { pass, ...last } = seen.at(-1);
      assert.deepEqual(last, { rows: 1000, bytes: text.length, totalBytes: text.length });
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

/** Both tasks, a list of files, and fewer rows than ranks. The penalties, which send nothing new, run on two ranks only. */
function jobsOn(ranks, { whole, halves, tiny }) {
  const plain = [[whole, { target: "y" }], [halves, { target: "kind" }], [tiny, { target: "y", lambda: 1 }]];
  const penalised = [[halves, { target: "y", lambda: 2 }], [whole, { target: "kind", lambda: 2 }]];
  return (ranks === 2 ? [...plain, ...penalised] : plain).map(([path, options]) => ({ path, options }));
}

for (const mpi of MPIS) {
  testWithMpi(
    mpi,
    "every rank gets the single process's model, and killing one ends a fit within 10 s",
    () =>
      inFolder(async (write) => {
        const lines = makeLines(150, 10);
        const files = {
          whole: write("whole.csv", HEADER + lines.join("")),
          halves: [lines.slice(0, 60), lines.slice(60)].map((half, k) => write(`${k}.csv`, HEADER + half.join(""))),
          tiny: write("two.csv", "x,y\n1,a\n2,b\n"),
        };
        const modelsPath = write("models.json", "");
        const timeOfDeath = write("time", "");
        for (const ranks of [1, 2, 3]) {
          const jobs = jobsOn(ranks, files);
          const isDoomed = ranks === 3;
          const args = [JSON.stringify(jobs), modelsPath, ...isDoomed ? [timeOfDeath] : []];
          const { code, stderr } = await launch(mpi, ranks, JOB, args);
          assert.equal(code !== 0, isDoomed, stderr);
          if (isDoomed) assert.ok(Date.now() - Number(Deno.readTextFileSync(timeOfDeath)) < 10_000, stderr);

          const ofEachRank = JSON.parse(Deno.readTextFileSync(modelsPath));
          assert.deepEqual(ofEachRank, new Array(ranks).fill(ofEachRank[0]));
          const saved = JSON.parse(ofEachRank[0]);
          for (const [k, { path, options }] of jobs.entries()) {
            assertSameModel(TableModel.fromJSON(saved[k]), await TableModel.fitFile(path, options));
          }
        }
      }),
  );
}

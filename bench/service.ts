// What a program that runs for long, or only briefly, feels: start-up, memory, and a server's responsiveness.
// Usage: deno task bench service. Each measurement runs in a process of its own, which is this file with arguments.

import process from "node:process";
import { BackendError, type BackendName, configure, Matrix } from "@sauro/sci";
import * as linalg from "@sauro/sci/linalg";
import { handle } from "../examples/server.ts";
import { isRight, problem } from "./linalg/problems.ts";
import { type Load, postSystems, soak } from "./service/load.ts";
import { figure, printTable } from "./support/timing.ts";

const MEASUREMENTS: Record<string, () => string | Promise<string>> = {
  "MB resident after 20,000 and 100,000 mixed calls"(): string {
    const operations = [
      linalg.inv,
      linalg.qr,
      linalg.svd,
      linalg.eigh,
      linalg.eig,
      linalg.lu,
      (a: Matrix) => linalg.matmul(a, a),
    ];
    const inputs = [3, 9, 16, 30].map((n) => problem("matmul", n)), readings: string[] = [];
    for (let call = 1; call <= 100_000; call++) {
      operations[call % operations.length](inputs[call % inputs.length]);
      if (call === 20_000 || call === 100_000) readings.push(figure(process.memoryUsage().rss / 1e6));
    }
    return readings.join(", ");
  },

  "peak of a 4000×4000 solve over the matrix's size"(): string {
    const a = problem("solve", 4000);
    if (!isRight("solve", a, [linalg.solve(a, a.row(0))])) throw new Error("the solution is wrong");
    return figure(process.resourceUsage().maxRSS * 1024 / a.data.byteLength);
  },

  "peak of 8 calls of lstsq on 160 MB over the matrix's size"(): string {
    const a = Matrix.random(200_000, 100);
    for (let call = 0; call < 8; call++) {
      if (!(Math.abs(linalg.lstsq(a, a.column(call)).x[call] - 1) < 1e-12)) throw new Error("the solution is wrong");
    }
    return figure(process.resourceUsage().maxRSS * 1024 / a.data.byteLength);
  },

  "server, 2,000 solves of n = 200, a third aborted: MB after each 500; ms of CPU in the second after a second's rest":
    () => soak(runClient),

  async "server, 200 solves of n = 500, 8 at a time: 99th-percentile loop delay in ms"(): Promise<string> {
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handle), delays: number[] = [];
    let last = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      delays.push(now - last);
      last = now;
    }, 1);
    await runClient(server.addr.port, { count: 200, order: 500, abortShare: 0 });
    clearInterval(timer);
    await server.shutdown();
    delays.sort((a, b) => a - b);
    return `${figure(delays[Math.floor(0.99 * delays.length)])} (worst ${figure(delays.at(-1)!)})`;
  },
};

function runClient(port: number, load: Load): Promise<string> {
  return inChild("client", String(port), JSON.stringify(load));
}

async function inChild(...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--unstable-no-legacy-abort", import.meta.filename!, ...args],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout).trim();
}

/** What importing /linalg and solving a 3×3 system adds to an empty, cached `deno run`, in milliseconds. */
function startUp(): number {
  const folder = Deno.makeTempDirSync(), best = [Infinity, Infinity];
  const programs = [
    "export {};",
    `import { solve } from "${
      import.meta.resolve("@sauro/sci/linalg")
    }";\nsolve([[2, 0, 1], [0, 3, 0], [1, 0, 4]], [1, 2, 3]);`,
  ];
  programs.forEach((program, i) => Deno.writeTextFileSync(`${folder}/${i}.ts`, program));
  for (let run = 0; run < 40; run++) {
    const start = performance.now();
    if (!new Deno.Command(Deno.execPath(), { args: ["run", `${run % 2}.ts`], cwd: folder }).outputSync().success) {
      throw new Error("the program failed");
    }
    best[run % 2] = Math.min(best[run % 2], performance.now() - start);
  }
  Deno.removeSync(folder, { recursive: true });
  return best[1] - best[0];
}

const [role, argument] = Deno.args;
if (role === "client") console.log(await postSystems(argument, JSON.parse(Deno.args[2])));
else if (role) {
  try {
    await configure({ backend: argument as BackendName });
    console.log(await MEASUREMENTS[role]());
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    console.log("not installed");
  }
} else {
  console.log(`Importing /linalg and solving a 3×3 system adds ${figure(startUp())} ms.\n`);
  const backends = ["wasm", "native"];
  const rows: string[][] = [];
  for (const name of Object.keys(MEASUREMENTS)) {
    rows.push([name]);
    for (const backend of backends) rows.at(-1)!.push(await inChild(name, backend));
  }
  printTable(["", ...backends], rows);
}

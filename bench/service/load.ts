// A bounded load on the example server, on loopback, with every answer checked.

import process from "node:process";
import { Matrix } from "@sauro/sci";
import { handle } from "../../examples/server.ts";
import { isRight } from "../linalg/problems.ts";
import { figure } from "../support/timing.ts";

/** How many systems to post, of what order, and what share of the requests to abort. */
export interface Load {
  count: number;
  order: number;
  abortShare: number;
}

const CLIENTS = 8;

/** Posts one system, and returns whether it was answered before `signal` fired. A wrong answer throws. */
async function post(port: string, a: Matrix, signal: AbortSignal): Promise<boolean> {
  const body = Matrix.vstack(a, [a.row(0)]).data.buffer as ArrayBuffer;
  const headers = { "content-type": "application/octet-stream" };
  try {
    const response = await fetch(`http://127.0.0.1:${port}/solve`, { method: "POST", headers, body, signal });
    const x = await response.arrayBuffer();
    if (response.ok && isRight("solve", a, [new Float64Array(x)])) return true;
    throw new Error(`a wrong answer, with status ${response.status}`);
  } catch (error) {
    if (error === signal.reason && signal.aborted) return false;
    throw error;
  }
}

/** Posts the load, and returns how many requests were cut short. */
export async function postSystems(port: string, { count, order, abortShare }: Load): Promise<number> {
  const draws = Matrix.random(count, 2);
  let sent = 0;
  let cutShort = 0;
  // Aborts fall anywhere within the time that the latest answer took: in the upload, the queue or the solve.
  let latency = 10;
  await Promise.all(Array.from({ length: CLIENTS }, async (_, seed) => {
    const a = Matrix.random(order, order, { seed });
    while (sent < count) {
      const [chance, moment] = draws.row(sent++);
      const patience = chance < abortShare ? Math.floor(moment * latency) : 60_000;
      const start = performance.now();
      a.set(0, 0, sent);
      if (await post(port, a, AbortSignal.timeout(patience))) latency = performance.now() - start;
      else cutShort++;
    }
  }));
  return cutShort;
}

function rest(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Serves 2,000 requests from `runClient`, and reports this process's memory on the way and its work afterwards. */
export async function soak(runClient: (port: number, load: Load) => Promise<string>): Promise<string> {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen(): void {} }, handle);
  const megabytes: string[] = [];
  let cutShort = 0;
  for (let quarter = 0; quarter < 4; quarter++) {
    cutShort += Number(await runClient(server.addr.port, { count: 500, order: 200, abortShare: 1 / 3 }));
    megabytes.push(figure(process.memoryUsage().rss / 1e6));
  }
  await rest(1000);
  const before = process.cpuUsage();
  await rest(1000);
  const { user, system } = process.cpuUsage(before);
  await server.shutdown();
  return `${megabytes.join(", ")}; ${figure((user + system) / 1000)} (${cutShort} cut short)`;
}

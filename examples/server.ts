// Solves posted linear systems on worker threads, so that the server keeps answering meanwhile.
//
//   deno run --allow-net=127.0.0.1 --allow-ffi examples/server.ts [port]
//   curl --json '{"a": [[2, 1], [1, 3]], "b": [3, 4]}' http://127.0.0.1:8000/solve
//
// Parsing JSON blocks the event loop, so large systems go as application/octet-stream: the n×n matrix row by row and then b,
// all as little-endian doubles. The answer comes back in the form of the request.

import { BackendError, Matrix, SauroError, SingularMatrixError } from "@sauro/sci";
import { solve } from "@sauro/sci/async";

const BINARY = "application/octet-stream";
const BYTE_LIMITS = new Map([["application/json", 2 ** 19], [BINARY, 8 * 2000 * 2001]]);

const TIME_LIMIT_MS = 30_000;

const refuse = (status: number, error: string): Response => Response.json({ error }, { status });

/** The body, or undefined as soon as it passes the limit: a declared length may be absent or untrue. */
async function readBody(request: Request, limit: number): Promise<ArrayBuffer | undefined> {
  if (Number(request.headers.get("content-length")) > limit) return undefined;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  const body = new Uint8Array(size);
  chunks.reduce((at, chunk) => (body.set(chunk, at), at + chunk.length), 0);
  return body.buffer;
}

async function solveBinary(body: ArrayBuffer, signal: AbortSignal): Promise<Response> {
  const n = Math.floor(Math.sqrt(body.byteLength / 8));
  if (body.byteLength !== 8 * n * (n + 1)) {
    return refuse(400, `${body.byteLength} bytes are not n·(n + 1) doubles for any n`);
  }
  const x = await solve(new Matrix(n, n, new Float64Array(body, 0, n * n)), new Float64Array(body, 8 * n * n), {
    signal,
  });
  return new Response(x.buffer as ArrayBuffer, { headers: { "content-type": BINARY } });
}

async function solveJson(body: ArrayBuffer, signal: AbortSignal): Promise<Response> {
  const { a, b } = JSON.parse(new TextDecoder().decode(body)) ?? {};
  if (
    !Array.isArray(a) || !Array.isArray(b) ||
    [a[0], b[0]].some((row) => row && typeof row === "object" && !Array.isArray(row))
  ) {
    return refuse(400, 'the body must be {"a": [[…], …], "b": […]}');
  }
  const x: Float64Array | Matrix = await solve(a, b, { signal });
  return Response.json({ x: x instanceof Matrix ? x : [...x] });
}

/** Answers one request. */
export async function handle(request: Request): Promise<Response> {
  if (new URL(request.url).pathname !== "/solve") return refuse(404, "the only path is /solve");
  if (request.method !== "POST") {
    return Response.json({ error: "use POST" }, { status: 405, headers: { allow: "POST" } });
  }
  const type = request.headers.get("content-type")?.split(";")[0].trim().toLowerCase() ?? "",
    limit = BYTE_LIMITS.get(type);
  if (limit === undefined) return refuse(415, `the content type must be ${[...BYTE_LIMITS.keys()].join(" or ")}`);
  try {
    const body = await readBody(request, limit);
    if (!body) return refuse(413, `the limit for ${type} is ${limit} bytes`);
    return await (type === BINARY ? solveBinary : solveJson)(body, AbortSignal.timeout(TIME_LIMIT_MS));
  } catch (error) {
    if (error instanceof DOMException && error.name === "TimeoutError") {
      return refuse(503, "no worker was free in time");
    }
    if (error instanceof BackendError) return refuse(503, error.message);
    if (error instanceof SingularMatrixError) return refuse(422, error.message);
    if (error instanceof SauroError || error instanceof SyntaxError) return refuse(400, error.message);
    throw error;
  }
}

if (import.meta.main) Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000) }, handle);

// Solves posted linear systems on worker threads, so that the server keeps answering meanwhile, and serves a saved model.
//
//   deno run --allow-net=127.0.0.1 --allow-read=model.json --allow-ffi --unstable-no-legacy-abort \
//     examples/server.ts [port] [model.json]
//   curl --json '{"a": [[2, 1], [1, 3]], "b": [3, 4]}' http://127.0.0.1:8000/solve
//   curl --json '{"area": 70, "district": "north"}' http://127.0.0.1:8000/predict
//
// Parsing JSON blocks the event loop, so large systems go as application/octet-stream: the n×n matrix row by row and then b,
// all as little-endian doubles. The answer comes back in the form of the request.

import { BackendError, Matrix, SauroError, SingularMatrixError } from "@sauro/sci";
import { solve } from "@sauro/sci/async";
import { TableModel } from "@sauro/sci/ml";

const JSON_TYPE = "application/json";
const BINARY_TYPE = "application/octet-stream";
const BYTE_LIMITS: Record<string, number> = { [JSON_TYPE]: 2 ** 19, [BINARY_TYPE]: 8 * 2000 * 2001 };

/** What a server can be given. */
export interface Settings {
  model?: TableModel;
  /** The most bytes of all the requests that are being read, queued or solved (default 128 MiB). */
  maxBytesHeld?: number;
  /** The time for a body to arrive (default 10 s), and then for its answer (default 30 s). */
  uploadMs?: number;
  solveMs?: number;
}

type Route = (body: ArrayBuffer, signal: AbortSignal) => Response | Promise<Response>;

class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

/** Runs a step with a signal that fires when the client leaves, or with `refusal` when the time is up. */
async function within<T>(
  ms: number,
  refusal: Refusal,
  client: AbortSignal,
  step: (signal: AbortSignal) => T,
): Promise<Awaited<T>> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(refusal), ms);
  try {
    return await step(AbortSignal.any([client, deadline.signal]));
  } finally {
    clearTimeout(timer);
  }
}

/** Reads a body, and lets `admit` refuse each chunk as it comes: a declared length may be absent or untrue. */
async function readBody(request: Request, signal: AbortSignal, admit: (bytes: number) => void): Promise<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const sink = new WritableStream<Uint8Array>({
    write(chunk: Uint8Array): void {
      admit(chunk.length);
      chunks.push(chunk);
    },
  });
  try {
    await request.body?.pipeTo(sink, { signal, preventCancel: true });
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "the upload was cut short");
  }
  const body = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    body.set(chunk, filled);
    filled += chunk.length;
  }
  return body.buffer;
}

async function solveBinary(body: ArrayBuffer, signal: AbortSignal): Promise<Response> {
  const n = Math.floor(Math.sqrt(body.byteLength / 8));
  if (body.byteLength !== 8 * n * (n + 1)) {
    throw new Refusal(400, `${body.byteLength} bytes are not n·(n + 1) doubles for any n`);
  }
  const a = new Matrix(n, n, new Float64Array(body, 0, n * n));
  const x = await solve(a, new Float64Array(body, 8 * n * n), { signal });
  return new Response(x.buffer as ArrayBuffer, { headers: { "content-type": BINARY_TYPE } });
}

/** An object that only claims a length, such as {"length": 1e9}, would be taken for a row of that size. */
function isPlainList(value: unknown): boolean {
  return Array.isArray(value) && (Array.isArray(value[0]) || typeof value[0] !== "object");
}

async function solveJson(body: ArrayBuffer, signal: AbortSignal): Promise<Response> {
  const { a, b } = JSON.parse(new TextDecoder().decode(body)) ?? {};
  if (!isPlainList(a) || !isPlainList(b)) throw new Refusal(400, 'the body must be {"a": [[…], …], "b": […]}');
  const x: Float64Array | Matrix = await solve(a, b, { signal });
  return Response.json({ x: x instanceof Matrix ? x : [...x] });
}

function predict(model: TableModel, body: ArrayBuffer): Response {
  const record: Record<string, number | string | null> = JSON.parse(new TextDecoder().decode(body));
  const prediction = model.predict(record);
  if (typeof prediction === "number") return Response.json({ prediction });
  return Response.json({ prediction, probabilities: model.probabilities(record) });
}

function statusOf(error: unknown): number | undefined {
  if (error instanceof Refusal) return error.status;
  if (error instanceof BackendError) return 503;
  if (error instanceof SingularMatrixError) return 422;
  return error instanceof SauroError || error instanceof SyntaxError ? 400 : undefined;
}

/** A function that answers requests. */
export function createHandler(settings: Settings = {}): (request: Request) => Promise<Response> {
  const { model, maxBytesHeld = 2 ** 27, uploadMs = 10_000, solveMs = 30_000 } = settings;
  const routes = new Map([["/solve", new Map<string, Route>([[JSON_TYPE, solveJson], [BINARY_TYPE, solveBinary]])]]);
  if (model) routes.set("/predict", new Map([[JSON_TYPE, (body) => predict(model, body)]]));
  let bytesHeld = 0;

  async function answer(request: Request, type: string, route: Route): Promise<Response> {
    const tooLarge = new Refusal(413, `the limit for ${type} is ${BYTE_LIMITS[type]} bytes`);
    if (Number(request.headers.get("content-length")) > BYTE_LIMITS[type]) throw tooLarge;
    let size = 0;
    const admit = (bytes: number): void => {
      size += bytes;
      bytesHeld += bytes;
      if (size > BYTE_LIMITS[type]) throw tooLarge;
      if (bytesHeld > maxBytesHeld) throw new Refusal(503, "the server is full; try again");
    };
    try {
      const slowUpload = new Refusal(408, `the body did not arrive within ${uploadMs} ms`);
      const body = await within(uploadMs, slowUpload, request.signal, (signal) => readBody(request, signal, admit));
      const slowAnswer = new Refusal(503, `there was no answer within ${solveMs} ms`);
      return await within(solveMs, slowAnswer, request.signal, (signal) => route(body, signal));
    } finally {
      bytesHeld -= size;
    }
  }

  return async (request) => {
    try {
      const byType = routes.get(new URL(request.url).pathname);
      if (!byType) throw new Refusal(404, `the paths are ${[...routes.keys()].join(" and ")}`);
      if (request.method !== "POST") {
        return Response.json({ error: "use POST" }, { status: 405, headers: { allow: "POST" } });
      }
      const type = request.headers.get("content-type")?.split(";")[0].trim().toLowerCase() ?? "";
      const route = byType.get(type);
      if (!route) throw new Refusal(415, `the content type must be ${[...byType.keys()].join(" or ")}`);
      return await answer(request, type, route);
    } catch (error) {
      // A client that has left reads no answer, so its status is only for the logs.
      const status = request.signal.aborted ? 499 : statusOf(error);
      if (status === undefined) throw error;
      return Response.json({ error: (error as Error).message }, { status });
    }
  };
}

/** Answers one request, with the default settings and no model. */
export const handle: (request: Request) => Promise<Response> = createHandler();

/** Serves until SIGTERM, and then refuses new requests, finishes those that it has accepted, and lets the process end. */
function serve(port: number, settings: Settings): void {
  const answer = createHandler(settings);
  const accepted = new Set<Promise<Response>>();
  let isDraining = false;
  const server = Deno.serve({ hostname: "127.0.0.1", port }, (request) => {
    if (isDraining) return Response.json({ error: "the server is shutting down" }, { status: 503 });
    const response = answer(request);
    accepted.add(response);
    return response.finally(() => accepted.delete(response));
  });
  if (Deno.build.os === "windows") return;
  Deno.addSignalListener("SIGTERM", async () => {
    isDraining = true;
    // `shutdown` alone would cut off the uploads that are under way.
    await Promise.allSettled(accepted);
    await server.shutdown();
  });
}

if (import.meta.main) {
  const [port = "8000", modelPath] = Deno.args;
  const model = modelPath === undefined ? undefined : TableModel.fromJSON(await Deno.readTextFile(modelPath));
  serve(Number(port), { model });
}

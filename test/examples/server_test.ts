import { Table } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";
import { createHandler, handle } from "../../examples/server.ts";
import { assert } from "../support/assert.ts";
import { ROOT } from "../support/process.ts";

const JSON_TYPE = "application/json", BINARY = "application/octet-stream";
const post = (type, body, path = "/solve") =>
  handle(new Request(`http://127.0.0.1${path}`, { method: "POST", headers: { "content-type": type }, body }));

Deno.test("the example server answers in the form of the request", async () => {
  assert.deepEqual(await (await post(JSON_TYPE, '{"a": [[2, 1], [1, 3]], "b": [3, 4]}')).json(), { x: [1, 1] });
  assert.deepEqual(await (await post(JSON_TYPE, '{"a": [[2]], "b": [[2, 4]]}')).json(), { x: [[1, 2]] });
  assert.deepEqual(
    new Float64Array(await (await post(BINARY, Float64Array.of(2, 1, 1, 3, 3, 4))).arrayBuffer()),
    Float64Array.of(1, 1),
  );
});

Deno.test("the example server refuses bad requests with a reason", async () => {
  const refusals = [
    [404, post(JSON_TYPE, "{}", "/")],
    [405, handle(new Request("http://127.0.0.1/solve"))],
    [415, post("text/plain", "")],
    [413, post(JSON_TYPE, " ".repeat(2 ** 19 + 1))],
    [422, post(JSON_TYPE, '{"a": [[1, 1], [1, 1]], "b": [1, 1]}')],
    ...[
      "{",
      "null",
      '{"a": [[1]]}',
      '{"a": [[1, 2]], "b": [1]}',
      '{"a": [["1"]], "b": [1]}',
      '{"a": [{"length": 1e9}], "b": [1]}',
    ].map((body) => [400, post(JSON_TYPE, body)]),
    [400, post(BINARY, new Uint8Array(9))],
    [400, post(BINARY, Float64Array.of(NaN, 1))],
  ];
  for (const [status, pending] of refusals) {
    const response = await pending;
    assert.deepEqual([response.status, typeof (await response.json()).error], [status, "string"]);
  }
});

const request = (type, body, { path = "/solve", signal } = {}) =>
  new Request(`http://127.0.0.1${path}`, { method: "POST", headers: { "content-type": type }, body, signal });

/** A body that starts with these bytes, and goes on only when the test says so. */
function openBody(bytes) {
  let controller;
  const body = new ReadableStream({ start: (given) => void (controller = given) });
  controller.enqueue(new Uint8Array(bytes));
  return { body, controller };
}

const lineModel = () =>
  TableModel.fit(Table.fromRecords([1, 2, 3, 5].map((x) => ({ x, y: 2 * x + 1 }))), { target: "y" });

Deno.test("a slow or broken upload is refused, and gives its room back", async () => {
  const limited = createHandler({ uploadMs: 30, maxBytesHeld: 100 });
  const status = async (body) => (await limited(request(BINARY, body))).status;
  const slow = status(openBody(96).body);
  await new Promise((resolve) => setTimeout(resolve));
  assert.equal(await status(Float64Array.of(2, 4)), 503);
  assert.equal(await slow, 408);
  const broken = openBody(8);
  const cutShort = status(broken.body);
  broken.controller.error(new TypeError("connection reset"));
  assert.equal(await cutShort, 400);
  assert.equal(await status(Float64Array.of(2, 1, 1, 3, 3, 4)), 200);
});

Deno.test("a client that leaves ends its call", async () => {
  const client = new AbortController();
  const system = new Float64Array(1200 * 1201).map((_, i) => Math.sin(i * i));
  const pending = handle(request(BINARY, system, { signal: client.signal }));
  setTimeout(() => client.abort());
  assert.equal((await pending).status, 499);
  assert.equal((await post(JSON_TYPE, '{"a": [[2]], "b": [2]}')).status, 200);
});

Deno.test("a model answers with a prediction, and a label with its probabilities", async () => {
  const ask = async (model, body) => {
    const response = await createHandler({ model })(request(JSON_TYPE, body, { path: "/predict" }));
    return { status: response.status, ...await response.json() };
  };
  assert.ok(Math.abs((await ask(lineModel(), '{"x": 10}')).prediction - 21) < 1e-12);
  for (const body of ["{}", '{"x": "ten"}', "null", "[1]", "{"]) {
    assert.equal((await ask(lineModel(), body)).status, 400);
  }
  const kinds = Table.fromRecords([..."aababb"].map((kind, x) => ({ x: x + 0.5, kind })));
  const { prediction, probabilities } = await ask(TableModel.fit(kinds, { target: "kind" }), '{"x": 9}');
  assert.ok(prediction === "b" && probabilities.b > probabilities.a);
});

Deno.test(
  "on SIGTERM the server finishes what it accepted, and exits",
  { ignore: Deno.build.os === "windows" },
  async () => {
    const path = await Deno.makeTempFile();
    await Deno.writeTextFile(path, JSON.stringify(lineModel()));
    const server = new Deno.Command(Deno.execPath(), {
      args: ["run", "--allow-net=127.0.0.1", `--allow-read=${path}`, "examples/server.ts", "0", path],
      cwd: ROOT,
      env: { NO_COLOR: "1" },
      stderr: "piped",
    }).spawn();
    const watchdog = setTimeout(() => server.kill("SIGKILL"), 60_000);
    const log = server.stderr.pipeThrough(new TextDecoderStream()).getReader();
    let banner = "";
    while (!/:\d+\//.test(banner)) banner += (await log.read()).value ?? assert.fail(banner);

    // The server answers "100 Continue" once it has accepted the request and wants its body.
    const connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(/:(\d+)\//.exec(banner)[1]) });
    const send = (text) => connection.write(new TextEncoder().encode(text));
    const replies = connection.readable.pipeThrough(new TextDecoderStream()).values();
    const headers = ["Host: localhost", "Content-Type: application/json", "Content-Length: 8", "Expect: 100-continue"];
    await send(`POST /predict HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n`);
    assert.match((await replies.next()).value, /100 Continue/);
    server.kill("SIGTERM");
    await new Promise((resolve) => setTimeout(resolve, 100));
    await send('{"x": 3}');
    const reply = (await Array.fromAsync(replies)).join("");
    assert.match(reply, /200 OK/);
    assert.ok(Math.abs(JSON.parse(reply.split("\r\n\r\n")[1]).prediction - 7) < 1e-12);
    assert.equal((await server.status).code, 0);
    clearTimeout(watchdog);
    await log.cancel();
    await Deno.remove(path);
  },
);

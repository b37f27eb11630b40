import { handle } from "../../examples/server.ts";
import { assert } from "../support/assert.ts";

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

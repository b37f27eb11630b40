import { galleryFiles } from "../../tools/gallery/run.ts";
import { assert } from "../support/assert.ts";
import { textsOf } from "./svg.ts";

Deno.test("the gallery's programs run, and its page and pictures are current", async () => {
  for (const [path, text] of await galleryFiles()) {
    const committed = await Deno.readTextFile(new URL(`../../docs/${path}`, import.meta.url));
    // Backends agree only to rounding, so pictures are compared by what they say.
    const content = (text) => path.endsWith(".svg") ? textsOf({ toSvg: () => text }) : text;
    assert.deepEqual(content(text), content(committed), `${path} is stale: run deno task gallery`);
  }
});

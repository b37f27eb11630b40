import { existsSync, readdirSync, readFileSync } from "node:fs";
import { assert } from "./support/assert.ts";

const README = new URL("../README.md", import.meta.url);
const DOCS = new URL("../docs/", import.meta.url);
const PAGES = readdirSync(DOCS).filter((name) => name.endsWith(".md")).map((name) => new URL(name, DOCS));

function proseOf(page) {
  return readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");
}

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => "#" + heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function localLinksOf(page) {
  const withoutCode = proseOf(page).replace(/`[^`]*`/g, "");
  const links = [...withoutCode.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => new URL(target, page));
  return links.filter((link) => link.protocol === "file:");
}

function isAlive(link) {
  if (!existsSync(link)) return false;
  return link.hash === "" || anchorsOf(link).includes(decodeURIComponent(link.hash));
}

Deno.test("every link in the manual leads to a file, and to a heading that it has", () => {
  const dead = [README, ...PAGES].flatMap((page) =>
    localLinksOf(page).filter((link) => !isAlive(link)).map((link) => `${page} links to ${link}`)
  );
  assert.deepEqual(dead, []);
});

Deno.test("every page of the manual can be reached from the README", () => {
  const reached = new Set([README.href]);
  for (const page of reached) {
    for (const link of localLinksOf(new URL(page))) {
      link.hash = "";
      if (link.href.endsWith(".md") && existsSync(link)) reached.add(link.href);
    }
  }
  assert.deepEqual(PAGES.map(String).filter((page) => !reached.has(page)), []);
});

Deno.test("every file of the project that the manual names is there", () => {
  const named = /`((?:src|ffi|test|tools|bench|examples)\/[\w./-]*)`/g;
  const missing = [README, ...PAGES].flatMap((page) => {
    const paths = [...proseOf(page).matchAll(named)].map(([, path]) => path);
    return paths.filter((path) => !existsSync(new URL(path, README))).map((path) => `${page} names ${path}`);
  });
  assert.deepEqual(missing, []);
});

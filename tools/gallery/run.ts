// Writes docs/gallery.md and its pictures from the programs in tools/gallery/programs/. Each starts with a comment that is its
// heading, and exports a `figure`. It also draws the README's chart.
// Usage: deno task gallery

import { configure } from "@sauro/sci";
import type { Figure } from "@sauro/sci/plot";
import { speedChart } from "./speed_chart.ts";

const PROGRAMS = new URL("programs/", import.meta.url);
const DOCS = new URL("../../docs/", import.meta.url);

const INTRODUCTION = `# Gallery

Each picture is the \`figure\` of the program under it, saved with \`await figure.save("name.svg")\`. [Plots](plot.md) is
the manual. \`deno task gallery\` makes this page from the programs in \`tools/gallery/programs/\`.
`;

/** The text of each file of the gallery, by its path within docs/. */
export async function galleryFiles(): Promise<Map<string, string>> {
  // Backends round differently, and the pictures must not depend on what is installed.
  await configure({ backend: "wasm" });
  const files = new Map<string, string>();
  const sections = [INTRODUCTION];
  for (const name of [...Deno.readDirSync(PROGRAMS)].map((entry) => entry.name).sort()) {
    const url = new URL(name, PROGRAMS);
    const [comment, ...code] = Deno.readTextFileSync(url).split("\n");
    const { figure }: { figure: Figure } = await import(url.href);
    const heading = comment.replace("// ", "");
    const picture = `gallery/${name.replace(/^\d+_|\.ts$/g, "")}.svg`;
    files.set(picture, figure.toSvg());
    // A test runs the programs themselves, in one process, so the documentation tests pass over them.
    const block = `\`\`\`ts ignore\n${code.join("\n").trim().replace("export const", "const")}\n\`\`\``;
    sections.push(`## ${heading}\n\n![${heading}](${picture})\n\n${block}\n`);
  }
  files.set("gallery/speed.svg", speedChart(Deno.readTextFileSync(new URL("performance.md", DOCS))).toSvg());
  return files.set("gallery.md", sections.join("\n"));
}

if (import.meta.main) {
  const files = await galleryFiles();
  await Deno.mkdir(new URL("gallery/", DOCS), { recursive: true });
  for (const [path, text] of files) await Deno.writeTextFile(new URL(path, DOCS), text);
  console.log(`Wrote docs/gallery.md and ${files.size - 1} pictures`);
}

import { escapeText } from "../../core/mod.ts";
import { INK } from "./palette.ts";
import { headingOf, PanelLayout } from "./panel.ts";
import type { Scene } from "./scene.ts";

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** Where each of some lengths starts when they are laid end to end, and lastly their sum. */
const offsets = (lengths: number[]): number[] =>
  lengths.reduce((ends, length) => [...ends, ends.at(-1)! + length], [0]);

/** The standalone SVG of a scene. */
export function renderSvg({ panels, columns, title }: Scene): string {
  const layouts = panels.map((panel) => new PanelLayout(panel));
  const inColumn = <T>(items: T[], column: number): T[] => items.filter((_, i) => i % columns === column);
  const pictures = layouts.map((layout, i) => {
    const margins = inColumn(layouts, i % columns).map((other) => other.margins);
    return layout.render({
      left: Math.max(...margins.map(({ left }) => left)),
      right: Math.max(...margins.map(({ right }) => right)),
    });
  });
  const lefts = offsets(
    Array.from({ length: columns }, (_, j) => Math.max(...inColumn(pictures, j).map((p) => p.width))),
  );
  const tops = offsets(Array.from(
    { length: Math.ceil(panels.length / columns) },
    (_, i) => Math.max(...pictures.slice(i * columns, (i + 1) * columns).map(({ height }) => height)),
  ));
  const width = lefts.at(-1)!, heading = headingOf(title, width, 15), height = heading.height + tops.at(-1)!;
  const placed = pictures.map(({ markup }, i) =>
    `<g transform="translate(${lefts[i % columns]},${heading.height + tops[Math.floor(i / columns)]})">${markup}</g>`
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `role="img" font-family="${FONT}" font-size="12" color="${INK}" fill="${INK}">` +
    (title ? `<title>${escapeText(title)}</title>` : "") +
    `<rect width="${width}" height="${height}" fill="#fff"/>${heading.markup}${placed.join("")}</svg>\n`;
}

/** A page that shows a scene. */
export function renderHtml(scene: Scene): string {
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(scene.title ?? "Figure")}</title>
<style>body > svg { display: block; margin: auto; max-width: 100%; height: auto }</style>
</head>
<body>
${renderSvg(scene)}</body>
</html>
`;
}

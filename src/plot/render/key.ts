// The legend and the colour bar. Plot makes its own of HTML and canvas, which a standalone SVG cannot hold.

import { renderLayers } from "./marks.ts";
import { GREY } from "./palette.ts";
import type { ColorBar, Frame, Layer } from "./scene.ts";
import { formatNumber, pixels, textElement, textWidth, wrap } from "./text.ts";

const SIZE = 12, LINE = 14, GAP = 5, SWATCH = 22, BAR = 14;

/** The column beside a plot. It is measured before the plot's height is known, and drawn after. */
export interface Key {
  width: number;
  render(height: number): string;
}

function swatchOf(layer: Layer, y: number): Layer {
  const plain = { color: layer.color, opacity: layer.opacity };
  switch (layer.kind) {
    case "line":
      return { ...layer, isData: false, x: [1, SWATCH - 1], y: [y, y] };
    case "points":
      return { ...layer, isData: false, radius: Math.min(layer.radius ?? 3.5, 6), x: [SWATCH / 2], y: [y] };
    case "arrows":
      return { ...plain, kind: "line", lineWidth: 1, x: [3, 19, 15, 19, 15], y: [y, y, y - 2.5, y, y + 2.5] };
    case "reference":
      return { ...plain, kind: "line", lineWidth: 1.2, dashed: true, x: [1, SWATCH - 1], y: [y, y] };
    case "rules": {
      const x = [SWATCH / 2];
      return { ...plain, kind: "rules", x, y: [y - 6], opposite: { x, y: [y + 6] }, centres: [y] };
    }
    default:
      return { ...plain, kind: "area", x: [3, SWATCH - 3, SWATCH - 3, 3], y: [y - 6, y - 6, y + 6, y + 6] };
  }
}

function renderColorBar({ levels, colors }: ColorBar, heading: string[], top: number, bottom: number): string {
  const start = top + heading.length * LINE + 8, band = (bottom - start) / colors.length;
  const stride = Math.ceil((LINE + 2) / band), zero = Math.max(0, levels.indexOf(0));
  const at = (i: number): number => bottom - i * band;
  return [
    ...heading.map((line, i) => textElement(line, 3, top + 11 + i * LINE)),
    ...colors.map((fill, i) =>
      `<rect x="3" y="${pixels(at(i + 1))}" width="${BAR}" height="${pixels(band + 0.1)}" fill="${fill}"/>`
    ),
    `<rect x="3" y="${start}" width="${BAR}" height="${
      bottom - start
    }" fill="none" stroke="${GREY}" stroke-width="0.5"/>`,
    ...levels.map((level, i) =>
      (i - zero) % stride === 0 ? textElement(formatNumber(level, 15), BAR + 8, at(i) + 4, 'font-size="11"') : ""
    ),
  ].join("");
}

/** The key of the labelled layers and of the colour bar, no wider than `most`. */
export function keyOf(layers: readonly Layer[], colorBar: ColorBar | undefined, most: number): Key {
  // Layers of one label and colour, such as a class's points and its region, share an entry.
  const named = new Map<string, Layer>();
  for (const layer of layers.filter(({ label }) => label?.trim())) {
    const name = `${layer.color} ${layer.label}`;
    const isPlaceholder = !named.has(name) || named.get(name)!.kind === "band";
    if (isPlaceholder || layer.kind === "points") named.set(name, layer);
  }
  const entries = [...named.values()]
    .map((layer) => ({ layer, lines: wrap(layer.label!, SIZE, most - SWATCH - GAP, 3) }));
  const heading = colorBar ? wrap(colorBar.label, SIZE, most - 3, 2) : [];
  const width = [
    ...entries.flatMap(({ lines }) => lines.map((line) => SWATCH + GAP + textWidth(line, SIZE))),
    ...heading.map((line) => 3 + textWidth(line, SIZE)),
    ...colorBar?.levels.map((level) => BAR + 8 + textWidth(formatNumber(level, 15), 11)) ?? [],
  ].reduce((a, b) => Math.max(a, b), entries.length > 1 ? 64 : 0);

  function render(height: number): string {
    const room = colorBar ? height - heading.length * LINE - 40 : height + 30, swatches: Layer[] = [];
    let top = 0, texts = "";
    for (const [i, { layer, lines }] of entries.entries()) {
      if (top + (lines.length + (i < entries.length - 1 ? 1 : 0)) * LINE > room) {
        texts += textElement(`${entries.length - i} more`, 3, top + 11, `fill="${GREY}"`);
        top += LINE + GAP;
        break;
      }
      swatches.push(swatchOf(layer, top + 7));
      texts += lines.map((line, j) => textElement(line, SWATCH + GAP, top + 11 + j * LINE)).join("");
      top += lines.length * LINE + GAP;
    }
    const frame: Frame = { width: SWATCH, height: top, x: (x) => x, y: (y) => y };
    const bar = colorBar
      ? renderColorBar(colorBar, heading, top && top + GAP, Math.max(height, top + heading.length * LINE + 20))
      : "";
    return (swatches.length > 0 ? renderLayers(swatches, frame) : "") + texts + bar;
  }
  return { width: Math.ceil(width), render };
}

// Reads figures back, as a viewer would.

import { DOMParser } from "linkedom";
import { assert } from "../support/assert.ts";

const numbersIn = (text) => (text.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number);

const ascending = (values) => values.toSorted((a, b) => a - b);
const fillOf = (element) => element.closest("[fill]").getAttribute("fill");

/** The figure's document, after checking that it is well-formed XML with no stray NaN. */
export function parse(figure) {
  const svg = figure.toSvg(), open = [];
  const text = svg.replace(/<(\/?)(\w+)((?: [\w:-]+="[^"<]*")*) ?(\/?)>/g, (_, closes, name, attributes, empty) => {
    assert.doesNotMatch(attributes.replace(/ href="[^"]*"/, ""), /NaN|undefined|Infinity/);
    if (closes) assert.equal(open.pop(), name);
    else if (!empty) open.push(name);
    return "";
  });
  assert.deepEqual(open, []);
  assert.doesNotMatch(text, /[<>]|&(?!(amp|lt|gt|quot);)/);
  return new DOMParser().parseFromString(svg, "image/svg+xml");
}

export const textsOf = (figure) => [...parse(figure).querySelectorAll("text")].map((text) => text.textContent);

/** The marks of a panel, in the data's coordinates, which are recovered from the linear axes' tick labels. */
export function marksOf(figure, panel = 0) {
  const document = parse(figure), frame = [...document.querySelectorAll("svg[overflow]")][panel];
  const [toX, toY] = ["x", "y"].map((axis, d) => {
    const ticks = [...frame.parentNode.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)]
      .map((text, i) => {
        const value = Number(text.textContent.replaceAll("−", "-"));
        // Names stand at 0, 1, 2, …
        return [numbersIn(text.getAttribute("transform"))[d], Number.isNaN(value) ? i : value];
      });
    const [[p0, v0], [p1, v1]] = [ticks[0], ticks.at(-1)];
    return (pixel) => v0 + (v1 - v0) * (pixel - p0) / (p1 - p0);
  });
  const point = ([x, y]) => [toX(x), toY(y)], all = (selector) => [...frame.querySelectorAll(selector)];
  const runsOf = (path) =>
    path.getAttribute("d").split("M").slice(1).map((run) => run.split("L").map((pair) => point(numbersIn(pair))));
  const paths = all('[aria-label="line"] path').map((path) => ({
    fill: path.parentNode.getAttribute("fill"),
    stroke: path.parentNode.getAttribute("stroke"),
    runs: runsOf(path),
  }));
  return {
    lines: paths.filter(({ fill }) => fill === "none"),
    areas: paths.filter(({ fill }) => fill !== "none"),
    rects: all('[aria-label="rect"] rect').map((rect) => {
      const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => Number(rect.getAttribute(name)));
      return { x: ascending([x, x + width].map(toX)), y: ascending([y, y + height].map(toY)), fill: fillOf(rect) };
    }).sort((a, b) => a.x[0] - b.x[0] || a.y[0] - b.y[0]),
    links: all('[aria-label="link"] path').map((path) => runsOf(path)[0]),
    bands: all('[aria-label="area"] path').map((path) => ({ fill: fillOf(path), runs: runsOf(path) })),
    dotFills: all('[aria-label="dot"]').map(fillOf),
    dots: all('[aria-label="dot"] > *').map((dot) =>
      point(numbersIn(dot.getAttribute("transform") ?? `${dot.getAttribute("cx")} ${dot.getAttribute("cy")}`))
    ),
    arrows: all('[aria-label="vector"] path').map((path) => numbersIn(path.getAttribute("transform")))
      .map(([x, y, degrees]) => ({ at: point([x, y]), degrees })),
  };
}

/** The signed area inside closed runs. */
export const areaOf = ({ runs }) =>
  runs.flatMap((run) => run.map(([x, y], i) => x * run.at(i - 1)[1] - y * run.at(i - 1)[0])).reduce(
    (a, b) => a - b / 2,
    0,
  );

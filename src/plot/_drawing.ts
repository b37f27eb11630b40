import { ArgumentError, badArgument } from "../core/mod.ts";
import { writeAtomically } from "../file_access/mod.ts";
import { checkLogRanges, figureOptions } from "./_options.ts";
import { checkRulers, sharedRulers } from "./_rulers.ts";
import type { Figure, FigureOptions } from "./figure.ts";
import { renderHtml, renderSvg } from "./render/document.ts";
import type { Panel, Scene } from "./render/scene.ts";

/** The extension of a path, in lower case and without its dot. */
export function extensionOf(path: unknown): string | undefined {
  const name = path instanceof URL ? path.pathname : path;
  return typeof name === "string" ? /\.(\w+)$/.exec(name)?.[1].toLowerCase() : undefined;
}

function checkScales(caller: string, { defaults, options, rulers }: Panel): void {
  checkLogRanges(caller, { ...defaults, ...options });
  checkRulers(caller, rulers, { ...defaults, ...options });
}

/** The one implementation of `Figure`. */
export class Drawing implements Figure {
  readonly #scene: Scene;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** The scene of an argument that must be a figure. */
  static sceneOf(caller: string, name: string, figure: unknown): Scene {
    if (figure instanceof Drawing) return figure.#scene;
    throw badArgument(caller, name, "a figure", figure);
  }

  with(options: FigureOptions): Figure {
    const { title = this.#scene.title, ...changes } = figureOptions("Figure.with", options);
    const panels = this.#scene.panels.map((panel) => ({ ...panel, options: { ...panel.options, ...changes } }));
    for (const panel of panels) checkScales("Figure.with", panel);
    return new Drawing({ ...this.#scene, panels, title });
  }

  overlay(...others: Figure[]): Figure {
    const caller = "Figure.overlay";
    const scenes = [this.#scene, ...others.map((other, i) => Drawing.sceneOf(caller, `argument ${i}`, other))];
    const panel = scenes.map(({ panels }) => {
      if (panels.length === 1) return panels[0];
      throw new ArgumentError(`${caller}: each figure must have one panel, but one has ${panels.length}`);
    }).reduce((first, next): Panel => ({
      ...next,
      ...first,
      layers: [...first.layers, ...next.layers],
      options: { ...next.options, ...first.options },
      defaults: { ...next.defaults, ...first.defaults },
      boxes: [...first.boxes ?? [], ...next.boxes ?? []],
      notes: [...first.notes ?? [], ...next.notes ?? []],
      rulers: sharedRulers(caller, first, next),
      // The later fill covers the earlier one.
      colorBar: next.colorBar ?? first.colorBar,
    }));
    checkScales(caller, panel);
    return new Drawing({ panels: [panel], columns: 1, title: scenes.find(({ title }) => title !== undefined)?.title });
  }

  toSvg(): string {
    return renderSvg(this.#scene);
  }

  toHtml(): string {
    return renderHtml(this.#scene);
  }

  async save(path: string | URL): Promise<void> {
    const extension = extensionOf(path);
    if (extension !== "svg" && extension !== "html") {
      throw badArgument(
        "Figure.save",
        "path",
        "a name that ends in .svg or .html",
        path instanceof URL ? path.href : path,
      );
    }
    await writeAtomically("Figure.save", path, extension === "svg" ? this.toSvg() : this.toHtml());
  }

  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "image/svg+xml": this.toSvg() };
  }
}

/** The scene of some panels in one column, with the user's validated options. */
export function stacked({ title, ...options }: FigureOptions, ...panels: Omit<Panel, "options">[]): Scene {
  return { panels: panels.map((panel) => ({ ...panel, options })), columns: 1, title };
}

/** The figure of some panels in one column. */
export function figureOf(options: FigureOptions, ...panels: Omit<Panel, "options">[]): Figure {
  return new Drawing(stacked(options, ...panels));
}

/** The figure of one panel with rulers, which the user's scales must suit. */
export function chartOf(caller: string, options: FigureOptions, panel: Omit<Panel, "options">): Figure {
  checkScales(caller, { ...panel, options });
  return figureOf(options, panel);
}

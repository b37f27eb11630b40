import { Matrix } from "@sauro/sci";

export const ROWS = 100_000;
export const COLS = 20;

/** How each kind of file spells a normal deviate. */
export const KINDS: Record<string, (value: number, column: number) => string> = {
  "Four decimals": (value) => (100 * value).toFixed(4),
  "17 digits": (value) => String(value),
  "A quarter quoted text, 2% missing": (value, column) => {
    if (column % 4 === 0) return `"site ${Math.round(20 * Math.abs(value))}, north"`;
    return value > 2.05 ? "NA" : (100 * value).toFixed(2);
  },
};

/** Gives `use` a temporary file that has `start` and then some copies of `block`. */
export async function withRepeats<T>(
  start: string,
  block: string,
  copies: number,
  use: (path: string) => Promise<T> | T,
): Promise<T> {
  const path = await Deno.makeTempFile({ suffix: ".csv" });
  try {
    await Deno.writeTextFile(path, start);
    const bytes = new TextEncoder().encode(block);
    for (let copy = 0; copy < copies; copy++) await Deno.writeFile(path, bytes, { append: true });
    return await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** Gives `use` a temporary file of one kind, with `copies` × {@linkcode ROWS} rows. */
export function withFile<T>(kind: string, copies: number, use: (path: string) => Promise<T> | T): Promise<T> {
  const values = Matrix.random(ROWS, COLS, { distribution: "normal" });
  const header = Array.from({ length: COLS }, (_, j) => `x${j}`).join();
  const lines = Array.from({ length: ROWS }, (_, i) => Array.from(values.row(i), KINDS[kind]).join());
  return withRepeats(`${header}\n`, `${lines.join("\n")}\n`, copies, use);
}

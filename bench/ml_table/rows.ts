// A table of 20 numeric and 5 text columns with gaps, and a target for each task.

import { Matrix } from "@sauro/sci";

const NUMBERS = 20;
const LEVELS = [2, 3, 5, 8, 12];
const MISSING_SHARE = 0.02;

export const FEATURES: string[] = [
  ...Array.from({ length: NUMBERS }, (_, j) => `x${j}`),
  ...LEVELS.map((_, j) => `c${j}`),
];

/** The target of each task. */
export const TARGETS = { "Regression": "amount", "Two classes": "flag", "Three classes": "grade" };

export const HEADER: string = `${[...FEATURES, ...Object.values(TARGETS)]}\n`;

/** Lines of CSV. */
export function linesOf(rows: number, seed: number): string {
  const normal = Matrix.random(rows, NUMBERS + 1, { seed, distribution: "normal" });
  const uniform = Matrix.random(rows, NUMBERS + LEVELS.length, { seed: seed + 1 });
  const lines = Array.from({ length: rows }, (_, i) => {
    let score = 3 * normal.get(i, NUMBERS);
    const numbers = Array.from({ length: NUMBERS }, (_, j) => {
      score += Math.cos(j) * normal.get(i, j);
      return uniform.get(i, j) < MISSING_SHARE ? "" : (100 + (j + 1) * normal.get(i, j)).toFixed(4);
    });
    const texts = LEVELS.map((count, j) => {
      const level = Math.floor(count * uniform.get(i, NUMBERS + j));
      score += Math.sin(level + j);
      return `kind ${level}`;
    });
    const grade = ["low", "middle", "high"][Number(score > -2) + Number(score > 2)];
    return `${numbers},${texts},${score.toFixed(4)},${score > 0 ? "yes" : "no"},${grade}\n`;
  });
  return lines.join("");
}

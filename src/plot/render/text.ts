// Users' text enters a figure here and nowhere else.

import { escapeText } from "../../core/mod.ts";

/** A generous guess at the width in pixels, since no font can be measured without a browser. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    if (character >= "\u2e80" || "MWmw@%…—".includes(character)) ems += 1;
    else if ("fijlrtI .,:;!|'()[]/".includes(character)) ems += 0.34;
    else ems += /[a-z\d−]/.test(character) ? 0.58 : 0.76;
  }
  return ems * size;
}

/** The text in at most `most` lines of `width` pixels, ending in an ellipsis if some was cut. */
export function wrap(text: string, size: number, width: number, most: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const character of text.trim().replace(/\s+/g, " ")) {
    if (line !== "" && textWidth(line + character, size) > width) {
      if (lines.length === most - 1) return [...lines, `${[...line].slice(0, -2).join("")}…`];
      const space = character === " " ? line.length : line.lastIndexOf(" ");
      lines.push(space > 0 ? line.slice(0, space) : line);
      line = space > 0 ? line.slice(space + 1) : "";
    }
    line = (line + character).trimStart();
  }
  return line === "" ? lines : [...lines, line];
}

/** Text on one line, with no character that XML forbids. Plot escapes the rest of what it is given. */
export const printable = (text: string): string =>
  text.trim().replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");

/** A name within `width` pixels. It loses its middle, since names often differ only at their ends. */
export function shortened(name: string, size: number, width: number): string {
  if (textWidth(name, size) <= width) return name;
  const characters = [...name];
  const ends = (count: number): string => [...characters.slice(0, count), "…", ...characters.slice(-count)].join("");
  let kept = 1;
  while (textWidth(ends(kept + 1), size) <= width) kept++;
  return ends(kept);
}

/** A length in pixels, to the tenth that an eye can tell. */
export const pixels = (value: number): number => Math.round(value * 10) / 10;

/** A `<text>` element. `attributes` is the library's own markup. */
export function textElement(text: string, x: number, y: number, attributes: string = ""): string {
  return `<text x="${pixels(x)}" y="${pixels(y)}"${attributes && ` ${attributes}`}>${escapeText(text)}</text>`;
}

/** A count with its thousands separated, in any locale. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** Whether a number is too large or too small to be written out. */
export const needsExponent = (value: number): boolean =>
  value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6);

/** A number for a label, to `digits` significant digits at most. */
export function formatNumber(value: number, digits: number = 4, exponent: boolean = needsExponent(value)): string {
  const rounded = Number(value.toPrecision(digits));
  const text = exponent && rounded !== 0 ? rounded.toExponential() : String(rounded);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** A value to be written on its bar or cell: to `digits` significant digits, but with all of its whole part. */
export function formatValue(value: number, digits: number): string {
  const isLong = Math.abs(value) >= 10 ** (digits - 1) && !needsExponent(value);
  return isLong ? formatCount(Math.round(value)).replace("-", "−") : formatNumber(value, digits);
}

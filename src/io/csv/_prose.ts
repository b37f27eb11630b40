import type { CsvRecord } from "./_records.ts";

const LINKING_WORD = /^(?:of|the|with|this|was|were|are)$/;
const SENTENCE_CASE = /^\p{Lu}\p{Ll}+(?: \p{Ll}{2,})+$/u;

/** Whether words have one that links the parts of a sentence, and names nothing. */
export function hasLinkingWord(words: readonly string[]): boolean {
  return words.some((word) => LINKING_WORD.test(word));
}

/** Whether a line reads as a title that happens to hold the separator, and not as a list of names. */
export function isProse({ text, cells, quoted }: CsvRecord, separator: string): boolean {
  if (separator !== " ") return separator === "," && !quoted.includes(true) && text.includes(", ");
  const line = text.trim();
  return hasLinkingWord(cells) || SENTENCE_CASE.test(line) || /: |:$/.test(line);
}

/** Whether words between blanks are spelt or spaced as names are, and not as a title is. */
export function isSpeltLikeNames({ text, cells }: CsvRecord): boolean {
  const line = text.trim();
  return /^\p{Ll}|\t| {2}|_/u.test(line) || cells.every((cell) => /^\p{L}\d*$/u.test(cell));
}

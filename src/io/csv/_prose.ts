import { isCaption } from "./_cells.ts";
import type { CsvRecord } from "./_records.ts";

const LINKING_WORD = /^(?:of|the|with|this|was|were|are)$/;
// These link words too, but also name columns, as in "from to weight".
const PREPOSITION = / (?:and|at|by|for|from|in|on) \p{L}{3}/u;
const ARTICLE = / (?:of|with) (?:the|this) \p{L}/u;
const SENTENCE_CASE = /^\p{Lu}\p{Ll}+(?: \p{Ll}{2,})+$/u;

/** Whether words have one that links the parts of a sentence, and names nothing. */
export function hasLinkingWord(words: readonly string[]): boolean {
  return words.some((word) => LINKING_WORD.test(word));
}

/** Whether words between blanks are beyond doubt a phrase. */
export function isPhrase({ text, cells, quoted }: CsvRecord): boolean {
  const linkCount = cells.filter((word, j) => !quoted[j] && LINKING_WORD.test(word)).length;
  const line = text.trim();
  if (linkCount > 1) return /^\p{Lu}/u.test(line) || ARTICLE.test(line);
  return linkCount === 1 && SENTENCE_CASE.test(line);
}

function withoutQuotedCells({ text }: CsvRecord): string {
  return text.replace(/"[^"]*"/g, '""').trim();
}

/** Whether a line above a row reads as a title that happens to hold the separator, and not as a list of names. */
export function isProse(record: CsvRecord, row: CsvRecord, separator: string): boolean {
  const line = withoutQuotedCells(record);
  if (separator === " ") {
    return isPhrase(record) || isCaption(line) || [SENTENCE_CASE, PREPOSITION].some((sign) => sign.test(line));
  }
  const spacesItsCommas = (other: CsvRecord): boolean => withoutQuotedCells(other).includes(", ");
  if (separator !== "," || !spacesItsCommas(record)) return false;
  return !spacesItsCommas(row) || (isCaption(line) && record.cells.length !== row.cells.length);
}

/** Whether words between blanks are spelt or spaced as names are, and not as a title is. */
export function isSpeltLikeNames({ text, cells }: CsvRecord): boolean {
  return /^\p{Ll}|\t| {2}|_/u.test(text.trim()) || cells.every((cell) => /^\p{L}\d*$/u.test(cell));
}

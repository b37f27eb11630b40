import { isSurelyUnit } from "./_cells.ts";
import { hasLinkingWord } from "./_prose.ts";
import { type CsvRecord, extentOf } from "./_records.ts";
import type { RowShape } from "./_shape.ts";

const MARK = /^(?:#+|%+|\/\/|!)\s*/;

/** The names in a comment, without its mark. Between blanks they may have commas too, as in `# x, y`. */
function namesIn({ cells }: CsvRecord, shape: RowShape, separator: string): readonly string[] {
  const [first, ...others] = cells;
  const name = first.replace(MARK, "");
  if (separator !== " ") return name === "" && others.length === shape.width ? others : [name, ...others];
  const words = name === "" ? others : [name, ...others];
  const listed = words.join(" ").split(/ ?, ?/);
  const isList = listed.length === shape.extent && (words.length !== shape.extent || !listed.join("").includes(" "));
  return isList ? listed : words;
}

/** Whether the first word of a comment stands beyond the start of the second column, so that it cannot name the first. */
function startsTooFarRight(comment: CsvRecord, firstRow: CsvRecord): boolean {
  const firstWord = MARK.exec(comment.text)?.[0].length ?? 0;
  const secondColumn = /^\s*\S+\s+(?=\S)/.exec(firstRow.text)?.[0].length ?? Infinity;
  return firstWord > secondColumn;
}

/**
 * The header that is written as a comment above the first row, as NumPy's `savetxt` does. It is the last of the comments,
 * or the one above if the last has the units.
 */
export function findCommentedHeader(
  comments: readonly CsvRecord[],
  firstRow: CsvRecord,
  shape: RowShape,
  separator: string,
): CsvRecord | undefined {
  const asHeader = (comment: CsvRecord | undefined): CsvRecord | undefined => {
    if (!comment) return undefined;
    const header = { ...comment, cells: namesIn(comment, shape, separator), quoted: [] };
    if (extentOf(header) !== shape.extent || shape.tally(header).values > 0) return undefined;
    const isText = separator === " " && (hasLinkingWord(header.cells) || startsTooFarRight(comment, firstRow));
    return isText ? undefined : header;
  };
  const last = asHeader(comments.at(-1));
  const isBareUnit = (cell: string): boolean => isSurelyUnit(cell) && !/^\w+ ?[([]|_/.test(cell);
  const hasUnits = last !== undefined && 3 * last.cells.filter(isBareUnit).length >= last.cells.length;
  return (hasUnits ? asHeader(comments.at(-2)) : undefined) ?? last;
}

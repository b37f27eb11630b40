import type { CsvRecord } from "./_records.ts";

/** What starts a comment line. A mark that was only guessed yields to a line that can be a row. */
export interface CommentRule {
  mark: string;
  isDeclared: boolean;
}

const OTHER_MARKS = ["%", "//", "!"];
const SPREADSHEET_ERROR = /^#(?:N\/?[AV]\b|[A-Z/0]+!)/;

/** The `comment` option; else the mark that the first lines of a file start with; else `#`. */
export function findCommentRule(firstLines: readonly string[], declared: string | undefined): CommentRule {
  if (declared !== undefined) return { mark: declared, isDeclared: true };
  const [first = "", second = ""] = firstLines;
  // One line alone may be a header that starts with "% of total".
  const isAboveBlanks = !/[,;|\t]/.test(first + second) && /\S +\S/.test(second);
  const opensFile = (mark: string): boolean =>
    first.startsWith(mark) && (second.startsWith(mark) || (isAboveBlanks && first.startsWith(`${mark} `)));
  return { mark: OTHER_MARKS.find(opensFile) ?? "#", isDeclared: false };
}

/** Whether a line starts with the mark, other than as a spreadsheet's `#N/A` or `#REF!` does. */
export function startsLikeComment(line: string, { mark, isDeclared }: CommentRule): boolean {
  if (mark === "" || !line.startsWith(mark)) return false;
  return isDeclared || !SPREADSHEET_ERROR.test(line);
}

/** Whether a record is a comment: by declaration, by a mark that cannot start a cell, or by not having the table's width. */
export function isComment({ text, cells }: CsvRecord, rule: CommentRule, width?: number): boolean {
  if (!startsLikeComment(text, rule)) return false;
  const following = text[rule.mark.length] ?? "\n";
  const standsAlone = ` \r\n${rule.mark}`.includes(following);
  return rule.isDeclared || standsAlone || (width !== undefined && cells.length !== width);
}

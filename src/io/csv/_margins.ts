import { LINE_END } from "../_decoding.ts";
import type { CsvOptions } from "./options.ts";
import type { SkippedLines } from "./report.ts";

/** A file's text without the lines that the options, or Excel's `sep=` line, set aside. */
export interface Trimmed {
  text: string;
  /** The number of the text's first line in the file. */
  firstLine: number;
  skipped: SkippedLines[];
  /** The separator that a `sep=` line declares. */
  separator: string | undefined;
}

/** Cuts off whole lines before the text is tokenised, so that they may hold anything, stray quotes included. */
export function cutMargins(text: string, { skipLines = 0, skipFooter = 0 }: CsvOptions): Trimmed {
  const separator = /^sep=([,;|\t ])[,;\t]*(?:[\r\n]|$)/i.exec(text)?.[1];
  const above = Math.max(skipLines, separator ? 1 : 0), skipped: SkippedLines[] = [];
  const lines = text.matchAll(new RegExp(`(?=[^])([^\\r\\n]*)(?:${LINE_END}|$)`, "g"));
  let start = 0, end = text.length, line = 1;
  for (; line <= above && start < end; line++) {
    const match = lines.next().value!;
    skipped.push({ line, count: 1, reason: "title", text: match[1] });
    start += match[0].length;
  }
  if (skipFooter > 0) {
    const starts = Array.from(lines, (match) => match.index), contentEnd = text.trimEnd().length;
    const count = starts.findLastIndex((index) => index < contentEnd) + 1, first = Math.max(0, count - skipFooter);
    for (let k = first; k < count; k++) {
      skipped.push({
        line: line + k,
        count: 1,
        reason: "footer",
        text: text.slice(starts[k], starts[k + 1]).trimEnd(),
      });
    }
    end = starts[first] ?? end;
  }
  return { text: text.slice(start, end), firstLine: line, skipped, separator };
}

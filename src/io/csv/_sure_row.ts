import { isCaption, isTotalLabel } from "./_cells.ts";
import type { Layout } from "./_layout.ts";
import type { Tokenizer } from "./_tokenizer.ts";

const NO_PART_OF_RULE = /[^=_+: -]/;
const DIGITS_OF_STAMP = /^-?\d[\d\-/.,:T ]*Z?$/;

/** Whether the first cell may start a comment or repeat the header, by its first byte. */
function startsSuspiciously(tokens: Tokenizer, { header, comments }: Layout): boolean {
  const first = tokens.bytes[tokens.starts[0]];
  const mark = comments.mark.charCodeAt(0);
  if (first === mark || mark > 127) return true;
  return first === header?.cells[0].charCodeAt(0) && tokens.text(0) === header.cells[0];
}

/**
 * Whether the current record, which lies below the header, is a row whatever stands above and below it. Nearly every
 * row is, and this is seen without making strings of its cells.
 */
export function isSureRow(tokens: Tokenizer, layout: Layout): boolean {
  const { count, starts, ends } = tokens;
  const { width, fewestCells, header, shape } = layout;
  if (count > width || count < fewestCells || tokens.malformed) return false;
  if (startsSuspiciously(tokens, layout)) return false;
  if (!Number.isNaN(tokens.values[0])) return true;

  const label = tokens.text(0);
  if (label === header?.cells[0] || isCaption(label) || isTotalLabel(label)) return false;
  const hasSecondCell = count > 1 && ends[1] > starts[1];
  if (shape.holdsValues(0)) return hasSecondCell && DIGITS_OF_STAMP.test(label);
  return (hasSecondCell || width === 1) && NO_PART_OF_RULE.test(label);
}

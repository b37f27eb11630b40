import { ArgumentError } from "../core/mod.ts";

const MAX_TEXT_LENGTH = 2 ** 29 - 24;
const LINES_PER_BLOCK = 4096;

/** The lines as one text, each with its line end. Joining block by block lets the engine free the lines as it goes. */
export function joinLines(caller: string, lines: Iterable<string>): string {
  const blocks: string[] = [];
  let block: string[] = [];
  let length = 0;
  for (const line of lines) {
    if ((length += line.length + 1) > MAX_TEXT_LENGTH) {
      throw new ArgumentError(`${caller}: the text would pass the limit of ${MAX_TEXT_LENGTH} characters; use .npy`);
    }
    if (block.push(line, "\n") < 2 * LINES_PER_BLOCK) continue;
    blocks.push(block.join(""));
    block = [];
  }
  return blocks.join("") + block.join("");
}

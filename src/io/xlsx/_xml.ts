// As much of XML as a workbook needs. Tags are handed over as they come, since a sheet is too large to be made a tree.

import { describe, ParseError } from "../../core/mod.ts";
import type { ZipArchive } from "../../file_access/mod.ts";

/** What to do at tags, whose names come without their prefix. An empty element is opened and then closed. */
export interface XmlHandler {
  /** `text` is what stands between this tag and the next, still escaped. */
  open(name: string, attributes: string, text: string): void;
  close?(name: string): void;
}

const MAX_TOKEN_LENGTH = 2 ** 20;
const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)(?![\w.-])([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)>([^<]*)/g;
const CDATA_OR_COMMENT = /<!\[CDATA\[([^]*?)(\]\]>|$)|<!--[^]*?(-->|$)/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Text without XML's escapes, nor those such as `_x000D_` that spreadsheets add. */
export function unescapeXml(text: string): string {
  const plain = text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (_, name, code) => {
    return name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff));
  });
  return plain.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

const ATTRIBUTE_PATTERNS = new Map<string, RegExp>();

/** The value of an attribute, whatever its prefix. */
export function attribute(attributes: string, name: string): string | undefined {
  let pattern = ATTRIBUTE_PATTERNS.get(name);
  if (!pattern) {
    // Whole attributes are passed over, so that a value cannot be taken for a name.
    pattern = new RegExp(`^(?:[^"']*(?:"[^"]*"|'[^']*'))*?\\s+(?:\\w+:)?${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
    ATTRIBUTE_PATTERNS.set(name, pattern);
  }
  const match = pattern.exec(attributes);
  return match ? match[1] ?? match[2] : undefined;
}

/** Drops comments, and turns CDATA into escaped text. One that has not ended yet is left, and `end` is its start. */
function simplify(xml: string): { xml: string; end: number } {
  let unfinished = 0;
  const simple = xml.replace(CDATA_OR_COMMENT, (whole, data = "", dataEnd, commentEnd) => {
    if (dataEnd || commentEnd) return data.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    unfinished = whole.length;
    return whole;
  });
  return { xml: simple, end: simple.length - unfinished };
}

/** Where the last element starts. Its text may go on in the next chunk, even after a "<" that turns out to open CDATA. */
function startOfLastTag(xml: string, end: number): number {
  const last = xml.lastIndexOf("<", end - 1);
  const mayBeCdata = "<![CDATA[".startsWith(xml.slice(last)) || "<!--".startsWith(xml.slice(last));
  return Math.max(0, mayBeCdata ? xml.lastIndexOf("<", last - 1) : last);
}

function visitTags(xml: string, handler: XmlHandler): void {
  for (const [, slash, name, attributes, text] of xml.matchAll(TAG)) {
    const isEmpty = attributes.endsWith("/");
    if (!slash) handler.open(name, attributes, isEmpty ? "" : text);
    if (slash || isEmpty) handler.close?.(name);
  }
}

/** Goes through a file of the archive, which is in UTF-8. */
export async function scanXml(caller: string, archive: ZipArchive, file: string, handler: XmlHandler): Promise<void> {
  const decoder = new TextDecoder();
  let pending = "";
  for await (const chunk of archive.chunks(file)) {
    const { xml, end } = simplify(pending + decoder.decode(chunk, { stream: true }));
    const cut = startOfLastTag(xml, end);
    pending = xml.slice(cut);
    if (pending.length > MAX_TOKEN_LENGTH) {
      throw new ParseError(`${caller}: ${describe(file)} has a tag or a text of over ${MAX_TOKEN_LENGTH} characters`);
    }
    visitTags(xml.slice(0, cut), handler);
  }
  visitTags(pending, handler);
}

/**
 * Internal: the only code that touches the file system. What it needs of `node:*` is imported on first use, so that the modules that
 * offer file functions still load in a browser.
 *
 * @module
 */
export * from "./byte_source.ts";
export * from "./file_size.ts";
export * from "./crc.ts";
export * from "./saving.ts";
export * from "./text.ts";
export * from "./zip.ts";

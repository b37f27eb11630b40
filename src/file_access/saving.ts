// Saving that never leaves half a file, and changes nothing about an existing file but its contents.

import type { Stats } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { ArgumentError, messageOf } from "../core/mod.ts";
import { openHandle } from "./_handle.ts";
import { checkPath } from "./_path.ts";

type Contents = string | Uint8Array;

const PERMISSION_BITS = 0o7777;
const WRITE_BITS = 0o222;
const OWNER_ONLY = 0o600;

// These stand for something that the process has open, even when that is a regular file.
const OPEN_DESCRIPTOR = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/\w+)\/fd\/\d+)$/;

/** Whether Deno allows reading a path, or all paths. Saving must neither need that permission nor prompt for it. */
function mayRead(path?: string): boolean {
  return typeof Deno === "undefined" || Deno.permissions.querySync({ name: "read", path }).state === "granted";
}

/** Opens what is at the path for writing, without changing it; undefined if there is nothing. */
async function openExisting(path: string): Promise<FileHandle | undefined> {
  const { constants } = await import("node:fs/promises");
  try {
    return await openHandle(path, constants.O_WRONLY);
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw error;
  }
}

async function isKnownLink(path: string): Promise<boolean> {
  const { lstat } = await import("node:fs/promises");
  return mayRead(path) && await lstat(path).then((status) => status.isSymbolicLink(), () => false);
}

/** The path of the file itself, behind any symbolic link; undefined if there is no permission to find out. */
async function followLinks(path: string): Promise<string | undefined> {
  if (!await isKnownLink(path)) return mayRead(path) ? path : undefined;
  const { realpath } = await import("node:fs/promises");
  return mayRead() ? await realpath(path) : undefined;
}

/** Gives a file the owner and mode of another, and tells whether the system allowed it. */
async function copyIdentity(file: FileHandle, model: Stats): Promise<boolean> {
  const { uid, gid } = await file.stat();
  try {
    if (uid !== model.uid || gid !== model.gid) await file.chown(model.uid, model.gid);
    await file.chmod(model.mode & PERMISSION_BITS);
    return true;
  } catch {
    return false;
  }
}

/**
 * Puts the contents on disk in a new file beside `path`, calls `install` with it, and then removes it if it is still
 * there. Its name does not contain the other's, which may already be as long as a name can be.
 */
async function withDraft(
  path: string,
  contents: Contents,
  model: Stats | undefined,
  install: (draftPath: string, isLikeModel: boolean) => Promise<void>,
): Promise<void> {
  const { unlink } = await import("node:fs/promises");
  const { basename } = await import("node:path");
  const draftPath = `${path.slice(0, path.lastIndexOf(basename(path)))}.${crypto.randomUUID().slice(0, 13)}.tmp`;
  const draft = await openHandle(draftPath, "wx", model ? OWNER_ONLY : undefined);
  try {
    let isLikeModel: boolean;
    try {
      await draft.writeFile(contents);
      isLikeModel = model !== undefined && await copyIdentity(draft, model);
      await draft.sync();
    } finally {
      await draft.close();
    }
    await install(draftPath, isLikeModel);
  } finally {
    await unlink(draftPath).catch(() => {});
  }
}

async function overwrite(path: string, contents: Contents): Promise<void> {
  const file = await openHandle(path, "w");
  try {
    await file.writeFile(contents);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function create(path: string, contents: Contents): Promise<void> {
  const { rename } = await import("node:fs/promises");
  // Deno's rename needs permission to read, and only the system can follow a link to a file that does not exist yet.
  if (!mayRead(path) || await isKnownLink(path)) await overwrite(path, contents);
  else await withDraft(path, contents, undefined, (draftPath) => rename(draftPath, path));
}

/**
 * Renames a draft over a regular file. Where that could cut a link or change the owner, the file is overwritten instead,
 * and the draft has then shown that there is room.
 */
async function replace(path: string, contents: Contents, status: Stats): Promise<void> {
  // The system lets root write to any file, but the mode still says what its owner wants.
  if ((status.mode & WRITE_BITS) === 0) throw new Error("the file is read-only");
  const { rename } = await import("node:fs/promises");
  const realPath = await followLinks(path);
  await withDraft(realPath ?? path, contents, status, (draftPath, isLikeModel) => {
    const canRename = realPath !== undefined && isLikeModel && status.nlink <= 1;
    return canRename ? rename(draftPath, realPath) : overwrite(path, contents);
  });
}

async function save(path: string, contents: Contents): Promise<void> {
  const existing = await openExisting(path);
  if (!existing) return await create(path, contents);
  let status: Stats;
  try {
    status = await existing.stat();
    if (!status.isFile() || OPEN_DESCRIPTOR.test(path)) {
      if (status.isFile()) await existing.truncate();
      return await existing.writeFile(contents);
    }
  } finally {
    await existing.close();
  }
  await replace(path, contents, status);
}

/**
 * Saves a file so that a failure leaves the old one whole. An existing file keeps its mode, owner and links, and one that
 * is read-only is refused. A pipe or a device is written to.
 */
export async function writeAtomically(caller: string, path: string | URL, contents: Contents): Promise<void> {
  checkPath(caller, path);
  const target = typeof path === "string" ? path : (await import("node:url")).fileURLToPath(path);
  try {
    await save(target, contents);
  } catch (cause) {
    throw new ArgumentError(`${caller}: cannot write ${target}: ${messageOf(cause)}`, { cause });
  }
}

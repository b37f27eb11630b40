import { badArgument } from "../core/mod.ts";

/** Requires a file name or a `file:` URL. */
export function checkPath(caller: string, path: string | URL): void {
  const isValid = path instanceof URL ? path.protocol === "file:" : typeof path === "string" && path !== "";
  if (!isValid) throw badArgument(caller, "path", "a file name or a file: URL", path instanceof URL ? path.href : path);
}

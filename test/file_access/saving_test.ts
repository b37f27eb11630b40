import { pathToFileURL } from "node:url";
import { ArgumentError } from "@sauro/sci";
import { readBytes, writeAtomically } from "../../src/file_access/mod.ts";
import { inTemporaryFolder } from "../io/support.ts";
import { assert } from "../support/assert.ts";

Deno.test("a write replaces the file whole, and a failed one leaves nothing behind", async () => {
  const folder = await Deno.makeTempDir();
  try {
    await writeAtomically("save", `${folder}/a b.txt`, "old");
    await writeAtomically("save", pathToFileURL(`${folder}/a b.txt`), Uint8Array.of(1, 2));
    assert.deepEqual(await readBytes("load", `${folder}/a b.txt`), Uint8Array.of(1, 2));
    await Deno.mkdir(`${folder}/taken`);
    await assert.rejects(writeAtomically("save", `${folder}/taken`, "x"), /save: cannot write/);
    assert.deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name).sort(), ["a b.txt", "taken"]);
    await assert.rejects(readBytes("load", `${folder}/absent`), /load: cannot read .*absent/);
    await assert.rejects(readBytes("load", 7), ArgumentError);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

const testOnUnix = (name, action) =>
  Deno.test(name, { ignore: Deno.build.os === "windows" }, () => inTemporaryFolder(action));
const modeOf = (path) => Deno.statSync(path).mode & 0o777;

testOnUnix("a file keeps its mode and owner, and a read-only one is refused", async (folder) => {
  const path = `${folder}/${"n".repeat(255)}`;
  await writeAtomically("save", path, "old");
  if (Deno.uid() === 0) await Deno.chown(path, 1234, 5678);
  for (const mode of [0o600, 0o775]) {
    await Deno.chmod(path, mode);
    const before = await Deno.stat(path);
    await writeAtomically("save", path, "new");
    const after = await Deno.stat(path);
    assert.deepEqual([modeOf(path), after.uid, after.gid], [mode, before.uid, before.gid]);
    assert.notEqual(after.ino, before.ino, "it is replaced in one step");
  }
  await Deno.chmod(path, 0o444);
  await assert.rejects(writeAtomically("save", path, "newer"), /cannot write .*(read-only|EACCES)/);
  assert.deepEqual([await Deno.readTextFile(path), [...Deno.readDirSync(folder)].length], ["new", 1]);
});

testOnUnix("links stay links, and what they lead to is written", async (folder) => {
  await Deno.symlink("data", `${folder}/link`);
  for (const text of ["dangling", "followed"]) {
    await writeAtomically("save", `${folder}/link`, text);
    assert.deepEqual([await Deno.readLink(`${folder}/link`), await Deno.readTextFile(`${folder}/data`)], [
      "data",
      text,
    ]);
  }
  await Deno.link(`${folder}/data`, `${folder}/twin`);
  await writeAtomically("save", `${folder}/twin`, "both");
  assert.deepEqual([await Deno.readTextFile(`${folder}/data`), [...Deno.readDirSync(folder)].length], ["both", 3]);
});

testOnUnix("a pipe is written to and read from", async (folder) => {
  const path = `${folder}/pipe`;
  await new Deno.Command("mkfifo", { args: [path] }).output();
  const reader = new Deno.Command("timeout", { args: ["20", "cat", path] }).output();
  await writeAtomically("save", path, "through");
  assert.equal(new TextDecoder().decode((await reader).stdout), "through");
  assert.ok(Deno.statSync(path).isFifo);
  const writer = new Deno.Command("timeout", { args: ["20", "sh", "-c", 'printf back > "$0"', path] }).output();
  assert.equal(new TextDecoder().decode(await readBytes("load", path)), "back");
  await writer;
});

testOnUnix("saving needs no permission to read", async (folder) => {
  await Deno.writeTextFile(`${folder}/data`, "a longer text", { mode: 0o600 });
  await Deno.symlink("data", `${folder}/link`);
  const module = new URL("../../src/file_access/mod.ts", import.meta.url);
  const script = `import { writeAtomically } from "${module}";
    for (const name of ["link", "fresh"]) await writeAtomically("save", name, "new");`;
  await Deno.writeTextFile(`${folder}/job.js`, script);
  const args = ["run", "--no-prompt", "--allow-write=.", "job.js"];
  const { code, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  assert.deepEqual([await Deno.readTextFile(`${folder}/data`), modeOf(`${folder}/data`)], ["new", 0o600]);
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
  assert.deepEqual(names.sort(), ["data", "fresh", "job.js", "link"]);
});

import { zipSync } from "fflate";
import { formatNpy, readNpz } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fixture, inTemporaryFolder, rejects } from "./support.ts";

Deno.test("readNpz reads what savez and savez_compressed write", async () => {
  for (const name of ["stored.npz", "packed.npz"]) {
    const arrays = await readNpz(fixture(name));
    assert.deepEqual([...arrays.keys()], ["x", "étiquettes"]);
    assert.deepEqual(arrays.get("x").toMatrix().toArray(), [[0, 3], [1, 4], [2, 5]]);
    assert.deepEqual([...arrays.get("étiquettes").data], [1, -2]);
  }
});

Deno.test("an archive that is damaged, lies about its size or unpacks past the limit is refused", () =>
  inTemporaryFolder(async (folder) => {
    const read = async (bytes) => {
      await Deno.writeFile(`${folder}/a.npz`, bytes);
      return await readNpz(`${folder}/a.npz`);
    };
    const array = formatNpy(new Float64Array(1000));
    const claiming = (size) => {
      const bytes = zipSync({ "a.npy": array });
      const view = new DataView(bytes.buffer);
      view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
      return bytes;
    };
    await rejects(read(claiming(2 ** 30)), /unpacks to 1073741824 bytes, but the limit is 536870912/);
    await rejects(read(claiming(100)), /longer than it claims/);
    const flipped = zipSync({ "a.npy": array }, { level: 0 });
    flipped[500] ^= 1;
    await rejects(read(flipped), /"a.npy" in the archive is damaged \(its checksum differs\)/);
    await rejects(read(zipSync({ "notes.txt": Uint8Array.of(1) })), /array "notes.txt": the input is not an .npy file/);
    await rejects(read(array), /not an .npz archive/);
  }));

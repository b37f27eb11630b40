import { cellKind, Mesh } from "@sauro/sci/mesh";

/** The cube [0, n]³ in unit hexahedra, with the tag 1 on its outer faces. */
export function cubeOfHexahedra(n) {
  const lattice = (m) =>
    Array.from({ length: m ** 3 }, (_, i) => [1, m, m * m].map((step) => Math.floor(i / step) % m));
  return new Mesh(
    lattice(n + 1),
    lattice(n).map((low) => ({
      type: "hex8",
      vertices: cellKind("hex8").nodes.map((r) =>
        r.reduce((id, x, d) => id + (low[d] + (x + 1) / 2) * (n + 1) ** d, 0)
      ),
      faceTags: low.flatMap((index) => [+(index === 0), +(index === n - 1)]),
    })),
  );
}

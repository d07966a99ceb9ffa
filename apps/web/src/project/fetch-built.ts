import { decodeMeshes, MESHES_AT_ONCE, type Mesh } from "@toolroom/model";
import type { ProjectApi } from "../api/projects.ts";
import type { Built } from "./state.ts";

/** With no key, the latest. It fetches only the meshes that the last build did not have. */
export async function fetchBuilt(api: ProjectApi, wanted?: string, last?: Built): Promise<Built> {
  const { key, build } = await api.scene(wanted);
  const drawn = [
    ...[...build.parts, ...build.channels].map(({ mesh }) => mesh),
    ...build.overlaps.map(({ mesh }) => mesh),
    ...build.products.flatMap(({ mesh, split }) => [
      mesh,
      ...(split?.undercuts ?? []),
      ...(split?.stripping?.pieces ?? []).map((piece) => piece.mesh),
    ]),
  ];
  const meshes = new Map<string, Mesh>();
  const missing: string[] = [];
  for (const hash of new Set(drawn)) {
    const known = last?.meshes.get(hash);
    if (known) meshes.set(hash, known);
    else missing.push(hash);
  }
  for (let first = 0; first < missing.length; first += MESHES_AT_ONCE) {
    const hashes = missing.slice(first, first + MESHES_AT_ONCE);
    const fetched = decodeMeshes(new Uint8Array(await api.bytes(`/meshes?hashes=${hashes}`)));
    for (const [i, hash] of hashes.entries()) meshes.set(hash, fetched[i]);
  }
  return { key, build, meshes };
}

import { decodeMesh, type Mesh } from "@toolroom/model";
import type { ProjectApi } from "../api/projects.ts";
import type { Built, Store } from "./state.ts";

const RETRY_MS = 1000;

/** Fetches only the meshes that the last build did not have. */
async function fetchBuilt(api: ProjectApi, last: Built | undefined): Promise<Built> {
  const { key, build } = await api.scene();
  const drawn = [
    ...build.parts.map(({ mesh }) => mesh),
    ...build.overlaps.map(({ mesh }) => mesh),
    ...(build.product ? [build.product.mesh] : []),
    ...(build.split?.undercuts ?? []),
  ];
  const meshes = await Promise.all(
    [...new Set(drawn)].map(
      async (hash): Promise<[string, Mesh]> => [
        hash,
        last?.meshes.get(hash) ?? decodeMesh(new Uint8Array(await api.bytes(`/meshes/${hash}`))),
      ],
    ),
  );
  return { key, build, meshes: new Map(meshes) };
}

/** Keeps `built` up with the build that the server announces. Returns a function that stops it. */
export function followBuilds(api: ProjectApi, store: Store): () => void {
  let fetching = false;
  let stopped = false;
  const isBehind = () => {
    const { link, status, built } = store.getState();
    return !stopped && link === "online" && status.build !== undefined && status.build !== built?.key;
  };
  const unsubscribe = store.subscribe(async () => {
    if (fetching) return;
    fetching = true;
    while (isBehind()) {
      const built = await fetchBuilt(api, store.getState().built).catch(() => undefined);
      if (built) store.setState({ built });
      // A newer build may have retired a mesh, or the server gone away. Either way, look again shortly.
      else await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    fetching = false;
  });
  return () => {
    stopped = true;
    unsubscribe();
  };
}

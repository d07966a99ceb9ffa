import { decodeMesh, decodeMeshes, MESHES_AT_ONCE, type Mesh } from "@toolroom/model";
import type { ProjectApi } from "../api/projects.ts";
import type { Built, State, Store } from "./state.ts";

const RETRY_MS = 1000;

/** Fetches only the meshes that the last build did not have. */
async function fetchBuilt(api: ProjectApi, { built: last, status }: Pick<State, "built" | "status">): Promise<Built> {
  const { key, build } = await api.scene(status.build);
  const drawn = [
    ...[...build.parts, ...build.channels].map(({ mesh }) => mesh),
    ...build.overlaps.map(({ mesh }) => mesh),
    ...(build.product ? [build.product.mesh] : []),
    ...(build.split?.undercuts ?? []),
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

/** Calls `fetchNext` for as long as the state is behind, one call at a time. Returns a function that stops it. */
function keepUp(
  store: Store,
  isBehind: (state: State) => boolean,
  fetchNext: () => Promise<Partial<State>>,
): () => void {
  let fetching = false;
  let stopped = false;
  const unsubscribe = store.subscribe(async () => {
    if (fetching) return;
    fetching = true;
    while (!stopped && store.getState().link === "online" && isBehind(store.getState())) {
      const fetched = await fetchNext().catch(() => undefined);
      if (fetched) store.setState(fetched);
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

/** Keeps `built` up with the build that the server announces. With `isFirstVisit`, this device has no meshes yet. */
export function followBuilds(api: ProjectApi, store: Store, isFirstVisit: boolean): () => void {
  // They travel while the document is being read, and the socket has yet to name the build.
  let early = isFirstVisit ? fetchBuilt(api, store.getState()).catch(() => undefined) : undefined;
  return keepUp(
    store,
    ({ status, built }) => status.build !== undefined && status.build !== built?.key,
    async () => {
      const first = await early;
      early = undefined;
      const { status, built = first } = store.getState();
      return { built: built && built.key === status.build ? built : await fetchBuilt(api, { status, built }) };
    },
  );
}

const surveyOf = ({ built }: State) => built?.build.product?.analysis?.survey;

/** Keeps `survey` up with `built` while a colour map is shown. */
export const followSurveys = (api: ProjectApi, store: Store): (() => void) =>
  keepUp(
    store,
    (state) => state.map !== undefined && surveyOf(state) !== undefined && surveyOf(state) !== state.survey?.hash,
    async () => {
      const hash = surveyOf(store.getState()) ?? "";
      const { values = new Float32Array(), ...patches } = decodeMesh(
        new Uint8Array(await api.bytes(`/meshes/${hash}`)),
      );
      return { survey: { hash, mesh: { ...patches, values } }, probe: undefined };
    },
  );

import { decodeMesh, decodeStudy, mainProduct } from "@toolroom/model";
import type { ProjectApi } from "../api/projects.ts";
import { fetchBuilt } from "./fetch-built.ts";
import { shownPicks } from "./shown-picks.ts";
import { type Built, isWatchingStudy, type State, type Store } from "./state.ts";

const RETRY_MS = 1000;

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

/** Keeps `built` up with the build that the server announces. `early` was asked for before the socket could name one. */
export function followBuilds(api: ProjectApi, store: Store, early: Promise<Built | undefined>): () => void {
  // Ahead of the document if it can be, which is then worked out once, with the product's measures.
  const taken = early.then((built) => built && store.setState({ built }));
  return keepUp(
    store,
    ({ status, built }) => status.build !== undefined && status.build !== built?.key,
    async () => {
      await taken;
      const { status, built } = store.getState();
      return { built: built && built.key === status.build ? built : await fetchBuilt(api, status.build, built) };
    },
  );
}

/** Keeps a mesh of the product, which comes with no build, up with `built` for as long as it is wanted. */
function followOnDemand(
  api: ProjectApi,
  store: Store,
  key: "survey" | "faces" | "flow",
  wanted: (state: State) => string | undefined,
): () => void {
  return keepUp(
    store,
    (state) => wanted(state) !== undefined && wanted(state) !== state[key]?.hash,
    async () => {
      const hash = wanted(store.getState()) ?? "";
      const { values = new Float32Array(), ...mesh } = decodeMesh(new Uint8Array(await api.bytes(`/meshes/${hash}`)));
      return { [key]: { hash, mesh: { ...mesh, values } }, probe: undefined, offered: undefined };
    },
  );
}

function followStudies(api: ProjectApi, store: Store): () => void {
  const wanted = (state: State) => (isWatchingStudy(state) ? state.status.study?.result : undefined);
  return keepUp(
    store,
    (state) => wanted(state) !== undefined && wanted(state)?.id !== state.studies[0]?.id,
    async () => {
      const { key = "", id = "" } = wanted(store.getState()) ?? {};
      const study = decodeStudy(await api.bytes(`/study/results/${id}`));
      const before = store.getState().studies.filter((each) => each.key !== key && each.result);
      return { studies: [{ ...study, key, id }, ...before.slice(0, 1)] };
    },
  );
}

/** The survey while a colour map is shown, the faces while picks are, and the study while that is. */
export function followSurveys(api: ProjectApi, store: Store): () => void {
  const stops = [
    followOnDemand(api, store, "survey", ({ map, built }) =>
      map && map !== "study" ? mainProduct(built?.build)?.analysis?.survey : undefined,
    ),
    followOnDemand(api, store, "flow", ({ map, built }) =>
      map === "study" ? mainProduct(built?.build)?.flow?.mesh : undefined,
    ),
    followStudies(api, store),
    followOnDemand(api, store, "faces", (state) => shownPicks(state) && mainProduct(state.built?.build)?.faces),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

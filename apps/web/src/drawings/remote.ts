import { type Drawing, type DrawingEntry, messageOf, type ObjectOf, objectIdOf, objectsOf } from "@toolroom/model";
import { useEffect, useState } from "react";
import { fetchJson } from "../api/progress.ts";
import type { Project } from "../project/project.ts";

export type Annotation = ObjectOf<"annotation">;

export interface Fetched {
  list?: DrawingEntry[];
  drawing?: Drawing;
  /** The annotations as they were when it was drawn. */
  basis: Annotation[];
  isBehind: boolean;
  /** What the server is doing for it. */
  stage?: string;
  failure?: string;
}

const RETRY_MS = 3000;

export const drawingQuery = (id: string): string => new URLSearchParams({ drawing: id }).toString();

/** Keeps the open drawing up with the design, one request at a time. The last one stays on show meanwhile. */
function follow(project: Project, show: (changes: Partial<Fetched>) => void): () => void {
  const { api, store, team } = project;
  const wanted = () => {
    const { drawing, assembly, built } = store.getState();
    return [drawing, assembly.design, built?.key, team.store.getState().versions];
  };
  let [shown, isFetching, isStopped]: [unknown[], boolean, boolean] = [[], false, false];
  const isBehind = () => wanted().some((each, i) => each !== shown[i]);

  /** An exact solid may take many seconds to make. The answer that tells its progress is not compressed. */
  const sheetsOf = ({ id, isMoulded }: DrawingEntry): Promise<Drawing> =>
    isMoulded
      ? fetchJson(api, "/drawings/sheets", { drawing: id }, { onStage: (stage) => show({ stage }) })
      : api.ask(`/drawings/sheets?${drawingQuery(id)}`);

  async function fetchOnce() {
    const [asked, { drawing: id = "", assembly }] = [wanted(), store.getState()];
    const list = await api.ask<DrawingEntry[]>("/drawings");
    const entry =
      list.find((each) => each.id === id || each.parts.some((part) => [part, objectIdOf(part)].includes(id))) ??
      list[0];
    show({ list });
    const drawing = entry && (await sheetsOf(entry).finally(() => show({ stage: undefined })));
    if (isStopped || store.getState().drawing !== id) return;
    shown = asked.with(0, entry?.id ?? id);
    if (entry) project.set({ drawing: entry.id });
    show({ drawing, basis: objectsOf(assembly.design, "annotation"), isBehind: isBehind(), failure: undefined });
  }

  async function catchUp() {
    if (isFetching || !isBehind()) return;
    isFetching = true;
    show({ isBehind: true });
    // The server draws what it has, so it must have this browser's edits first.
    while (!isStopped && isBehind() && !store.getState().unsaved && store.getState().link === "online")
      await fetchOnce().catch((error: unknown) => {
        show({ failure: messageOf(error) });
        return new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      });
    isFetching = false;
  }

  const stops = [store.subscribe(catchUp), team.store.subscribe(catchUp)];
  void catchUp();
  return () => {
    isStopped = true;
    for (const stop of stops) stop();
  };
}

export function useDrawing(project: Project): Fetched {
  const [fetched, setFetched] = useState<Fetched>({ basis: [], isBehind: true });
  useEffect(() => follow(project, (changes) => setFetched((last) => ({ ...last, ...changes }))), [project]);
  return fetched;
}

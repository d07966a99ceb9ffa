import { messageOf, type PartEdges } from "@toolroom/model";
import { useEffect, useState } from "react";
import { fetchJson } from "../api/progress.ts";
import type { ProjectApi } from "../api/projects.ts";

/**
 * The true edges of the solids that are `wanted`, by mesh, and the stage of those that are on their way. They are fetched
 * one at a time and in order, since the server may have to make them. With no `api` there are none.
 */
export function useTrueEdges(api: ProjectApi | undefined, wanted: { part: string; mesh: string }[]) {
  const [known, setKnown] = useState<ReadonlyMap<string, PartEdges>>(new Map());
  const [asked, setAsked] = useState<(typeof wanted)[number]>();
  const [stage, setStage] = useState("");
  const next = api && wanted.find(({ mesh }) => !known.has(mesh));
  if (next && (!asked || known.has(asked.mesh))) setAsked(next);

  useEffect(() => {
    if (!api || !asked) return;
    const { part, mesh } = asked;
    const controller = new AbortController();
    const { signal } = controller;
    void fetchJson<PartEdges>(api, "/edges", { part }, { signal, onStage: setStage })
      .then((edges) => (edges.mesh === mesh ? edges : { mesh, faceted: "the part has changed" }))
      .catch((error: unknown) => ({ mesh, faceted: messageOf(error).replace(/\.$/, "") }))
      .then((edges) => signal.aborted || setKnown((old) => new Map(old).set(mesh, edges)));
    return () => controller.abort();
  }, [api, asked]);
  return { known, stage: next && (stage || "Starting") };
}

import { colourScale, exaggerationFor, mapIn } from "@toolroom/model";
import { useMemo } from "react";
import { type Pictured, timeAt } from "./picture.ts";
import type { StudyView } from "./view.ts";

/** What one or two studies share as they are drawn: a scale, an exaggeration and a time. Nothing if neither has the map. */
export function useDrawn(view: StudyView, first?: Pictured, second?: Pictured) {
  const shared = useMemo(() => {
    const studies = [first ?? [], second ?? []].flat();
    const [map] = studies.flatMap((study) => mapIn(study, view.map) ?? []);
    const scale = colourScale(studies, view.map);
    return scale && { studies, map, scale, exaggeration: map.moves ? exaggerationFor(studies) : 1 };
  }, [first, second, view.map]);
  if (!shared) return undefined;
  const isPlayed = view.map === "arrival" && view.moment < 1;
  return {
    ...shared,
    exaggeration: view.exaggeration ?? shared.exaggeration,
    time: isPlayed ? timeAt(shared.studies, view.moment) : undefined,
  };
}

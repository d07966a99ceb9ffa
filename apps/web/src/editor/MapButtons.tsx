import { type MapName, mainProduct } from "@toolroom/model";
import { MAPS } from "../analysis/maps.ts";
import { Toggles } from "../ui/controls.tsx";
import { useProject, useSelector } from "./context.ts";

/** Pressing the map that is shown puts it away. */
export function MapButtons() {
  const project = useProject();
  const shown = useSelector(({ map }) => (map === "study" ? undefined : map));
  const build = useSelector(({ built }) => built?.build);
  const isKnown = (map: MapName) => map !== "water" || mainProduct(build)?.analysis?.coolSteel !== undefined;
  const maps = (Object.keys(MAPS) as MapName[]).filter((map) => map === shown || isKnown(map));
  const show = (map: MapName) =>
    project.set({
      map: map === shown ? undefined : map,
      toolpath: undefined,
      tool: project.state.tool?.picking && project.state.tool,
    });
  return <Toggles className="grow" options={maps.map((map) => [map, MAPS[map].title])} value={shown} onChange={show} />;
}

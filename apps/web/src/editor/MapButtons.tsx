import type { MapName } from "@toolroom/model";
import { MAPS } from "../analysis/maps.ts";
import { Button } from "../ui/Button.tsx";
import { useProject, useSelector } from "./context.ts";

/** Pressing the map that is shown puts it away. */
export function MapButtons() {
  const project = useProject();
  const shown = useSelector(({ map }) => map);
  return (Object.keys(MAPS) as MapName[]).map((map) => (
    <Button
      key={map}
      look="quiet"
      className="grow px-2!"
      aria-pressed={map === shown}
      onClick={() => project.set({ map: map === shown ? undefined : map, toolpath: undefined, tool: undefined })}
    >
      {MAPS[map].title}
    </Button>
  ));
}

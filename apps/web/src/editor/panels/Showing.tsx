import type { Instance } from "@toolroom/assembly";
import { type MapName, productsOf } from "@toolroom/model";
import { Eye, Palette } from "lucide-react";
import type { Project } from "../../project/project.ts";
import { isolate, showAll } from "../../project/viewing.ts";
import { changeView } from "../../study/shown.ts";
import { Button } from "../../ui/Button.tsx";
import { useFields, useProject } from "../context.ts";

/** Takes the steel away from round some parts and the product, in the closed mould. */
export function showOnly(project: Project, wanted: (instance: Instance) => boolean): void {
  const ids = project.state.assembly.instances.filter(wanted).map(({ object }) => object.id);
  project.set({ map: undefined, spread: "closed", section: undefined });
  isolate(project, [...productsOf(project.state.assembly.design).map(({ id }) => id), ...new Set(ids)]);
}

/** The two ways of looking at a system: its parts without the steel, and its map on the product. */
export function Showing({
  alone,
  wanted,
  map,
  mapped,
}: {
  alone: string;
  wanted(instance: Instance): boolean;
  /** The study is shown by its fill. */
  map: MapName | "study";
  mapped: string;
}) {
  const project = useProject();
  const state = useFields("assembly", "isolated", "map");
  const isAlone =
    !state.map &&
    state.assembly.instances.filter(wanted).every(({ object }) => state.isolated?.includes(object.id)) &&
    state.isolated !== undefined;
  const showMould = () => {
    showAll(project);
    project.set({ spread: "open" });
  };
  const toggleMap = () => {
    project.set({ map: state.map === map ? undefined : map, tool: undefined });
    if (map === "study") changeView(project, { map: "arrival", moment: 1 });
  };
  return (
    <div className="grid grid-cols-2 gap-1.5">
      <Button icon={Eye} aria-pressed={isAlone} onClick={() => (isAlone ? showMould() : showOnly(project, wanted))}>
        {alone}
      </Button>
      <Button icon={Palette} aria-pressed={state.map === map} onClick={toggleMap}>
        {mapped}
      </Button>
    </div>
  );
}

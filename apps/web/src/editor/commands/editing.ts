import { objectIdOf } from "@toolroom/model";
import { deleteSelection } from "../../project/edits.ts";
import { canTakeBack } from "../../project/state.ts";
import { mateTool } from "../../project/tools/mate.ts";
import { moveTool } from "../../project/tools/move.ts";
import { BOX_TOOL, MEASURE_TOOL } from "../../project/tools/tool.ts";
import { makeAgain, takeBack } from "../../project/undoing.ts";
import { hide, isolate, isShown, select, toggleTool } from "../../project/viewing.ts";
import { additions } from "../AddMenu.tsx";
import type { CommandGroup } from "./command.ts";

export const SELECTING: CommandGroup = {
  title: "Selection",
  of(project) {
    const { state } = project;
    const { assembly, selection, tool } = state;
    const some = { can: selection.length > 0, menu: "selection" as const };
    const shown = () => assembly.instances.filter(({ id }) => isShown(state, id));
    function selectAlike() {
      const objects = new Set(selection.map(objectIdOf));
      const items = new Set(assembly.instances.flatMap(({ object }) => (objects.has(object.id) ? object.item : [])));
      select(
        project,
        shown().flatMap(({ id, object }) => (items.has(object.item) ? id : [])),
      );
    }
    function cutThrough() {
      const { frame } = assembly.instance(selection[0]) ?? {};
      if (frame) project.set({ section: { axis: 0, at: frame.origin[0], away: 1 }, spread: "closed" });
    }
    const areParts = selection.some((id) => assembly.object(objectIdOf(id))?.type === "part");
    return [
      {
        label: "Fit the selection",
        keys: ["F"],
        menu: "selection",
        run: () => project.set({ flight: { parts: selection } }),
      },
      { ...some, label: "Isolate", keys: ["I"], run: () => isolate(project, selection) },
      { ...some, label: "Hide", keys: ["H"], run: () => hide(project, selection) },
      {
        ...some,
        label: "Section through it",
        can: selection.length === 1 && assembly.instance(selection[0]) !== undefined,
        run: cutThrough,
      },
      { ...some, label: "Select all of its kind", can: areParts, run: selectAlike },
      {
        label: "Select all that is shown",
        keys: ["Ctrl+A"],
        run: () =>
          select(
            project,
            shown().map(({ id }) => id),
          ),
      },
      {
        label: "Finish picking",
        keys: ["Enter"],
        can: tool?.finish !== undefined,
        run: () => project.attempt(() => tool?.finish?.()),
      },
      {
        label: "Select nothing",
        keys: ["Escape"],
        run: () => (tool ? project.set({ tool: undefined }) : select(project, [])),
      },
    ];
  },
};

export const TOOLS: CommandGroup = {
  title: "Tools",
  of(project) {
    const { built, map, toolpath, spread, selection } = project.state;
    const isMould = Boolean(built?.build.parts.length) && !map && !toolpath;
    const can = isMould && project.canEdit && spread !== "moving";
    return [
      {
        label: "Measure",
        keys: ["D"],
        menu: "view",
        can: !toolpath && !map,
        run: () => toggleTool(project, MEASURE_TOOL),
      },
      { label: "Box select", keys: ["X"], menu: "view", can: isMould, run: () => toggleTool(project, BOX_TOOL) },
      { label: "Mate two faces", keys: ["M"], can, run: () => project.set({ tool: mateTool(project) }) },
      { label: "Drag a part", keys: ["G"], can, run: () => project.set({ tool: moveTool(project) }) },
      {
        label: "Delete",
        keys: ["Delete", "Backspace"],
        menu: "selection",
        can: project.canEdit && selection.length > 0,
        run: () => deleteSelection(project),
      },
    ];
  },
};

export const ADDING: CommandGroup = {
  title: "Add",
  of: (project) =>
    additions(project)
      .flat()
      .map(({ label, run }) => ({ label: `Add ${label.toLowerCase()}`, can: project.canEdit, run })),
};

export const EDITING: CommandGroup = {
  title: "Edit",
  isEverywhere: true,
  of(project) {
    const { canEdit, state } = project;
    return [
      {
        label: "Undo",
        keys: ["Ctrl+Z"],
        menu: "view",
        can: canEdit && canTakeBack(state),
        run: () => takeBack(project),
      },
      { label: "Redo", keys: ["Ctrl+Shift+Z", "Ctrl+Y"], can: canEdit && state.canRedo, run: () => makeAgain(project) },
    ];
  },
};

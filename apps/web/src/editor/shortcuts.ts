import { deleteSelection, uploadProduct } from "../project/edits.ts";
import type { Project } from "../project/project.ts";
import { mateTool } from "../project/tools/mate.ts";
import { moveTool } from "../project/tools/move.ts";
import { hide, isolate, select, showAll, toggleSection } from "../project/viewing.ts";

export const SHORTCUTS: { keys: string[]; label: string; run(project: Project): void }[] = [
  { keys: ["Ctrl+Z"], label: "Undo", run: (project) => project.canEdit && project.undo.undo() },
  { keys: ["Ctrl+Shift+Z", "Ctrl+Y"], label: "Redo", run: (project) => project.canEdit && project.undo.redo() },
  {
    keys: ["F"],
    label: "Fit the selection",
    run: (project) => project.set({ flight: { parts: project.state.selection } }),
  },
  { keys: ["H"], label: "Hide", run: (project) => hide(project, project.state.selection) },
  { keys: ["I"], label: "Isolate", run: (project) => isolate(project, project.state.selection) },
  { keys: ["Shift+H"], label: "Show all", run: showAll },
  { keys: ["S"], label: "Section", run: toggleSection },
  {
    keys: ["E"],
    label: "Explode",
    run: (project) => project.set({ spread: project.state.spread === "exploded" ? "open" : "exploded" }),
  },
  {
    keys: ["M"],
    label: "Mate two faces",
    run: (project) => project.canEdit && project.set({ tool: mateTool(project) }),
  },
  { keys: ["G"], label: "Drag a part", run: (project) => project.canEdit && project.set({ tool: moveTool(project) }) },
  { keys: ["Delete"], label: "Delete", run: deleteSelection },
  {
    keys: ["Escape"],
    label: "Select nothing",
    run: (project) => (project.state.tool ? project.set({ tool: undefined }) : select(project, [])),
  },
];

function listen(listeners: { [K in keyof WindowEventMap]?: (event: WindowEventMap[K]) => void }): () => void {
  const controller = new AbortController();
  for (const [type, listener] of Object.entries(listeners))
    addEventListener(type, listener as EventListener, { signal: controller.signal });
  return () => controller.abort();
}

export const listenForKeys = (project: Project): (() => void) =>
  listen({
    keydown(event) {
      const { target, key, ctrlKey, metaKey, shiftKey, altKey } = event;
      const isCommand = ctrlKey || metaKey;
      // Typing keeps its own keys, and its own undo. A list or a slider has no undo, so the project's serves.
      const owner = isCommand
        ? "input:not([type=range]), [role=dialog]"
        : "input:not([type=range]), select, [role=dialog], [role=menu]";
      if (altKey || event.defaultPrevented || (target instanceof Element && target.closest(owner))) return;
      const pressed = `${isCommand ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;
      const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(pressed));
      // Beside the shape program, only undo and redo have anything to act on.
      if (!shortcut || ((project.state.isShaping || project.state.drawing) && !isCommand)) return;
      event.preventDefault();
      shortcut.run(project);
    },
  });

/** A file dropped anywhere on the editor is the product. */
export const listenForDrops = (project: Project): (() => void) =>
  listen({
    dragover: (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
    drop(event) {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      if (project.canEdit) void uploadProduct(project, file);
    },
  });

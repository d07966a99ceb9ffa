import { uploadProduct } from "../project/edits.ts";
import type { Project } from "../project/project.ts";
import { usableCommands } from "./commands/registry.ts";

function listen(listeners: { [K in keyof WindowEventMap]?: (event: WindowEventMap[K]) => void }): () => void {
  const controller = new AbortController();
  for (const [type, listener] of Object.entries(listeners))
    addEventListener(type, listener as EventListener, { signal: controller.signal });
  return () => controller.abort();
}

/** The elements that keep a key for themselves. `withCtrl` is the key, if Ctrl is held. */
function ownersOf(withCtrl: string | undefined): string {
  // A list or a slider has no undo of its own, so the project's serves.
  const typing = "input:not([type=range]), textarea, [role=dialog]";
  if (withCtrl === undefined) return `${typing}, select, [role=menu]`;
  return withCtrl === "K" ? "[role=dialog]" : typing;
}

export const listenForKeys = (project: Project): (() => void) =>
  listen({
    keydown(event) {
      const { target, key, ctrlKey, metaKey, shiftKey, altKey } = event;
      const isCommand = ctrlKey || metaKey;
      const owner = ownersOf(isCommand ? key.toUpperCase() : undefined);
      if (altKey || event.defaultPrevented || (target instanceof Element && target.closest(owner))) return;
      // A digit or a sign is itself, whichever keys it takes on this keyboard.
      const hasShift = shiftKey && (key.length > 1 || /\p{L}/u.test(key));
      const pressed = `${isCommand ? "Ctrl+" : ""}${hasShift ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;
      const command = usableCommands(project)
        .flatMap(({ commands }) => commands)
        .find(({ keys }) => keys?.includes(pressed));
      if (!command) return;
      event.preventDefault();
      command.run();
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

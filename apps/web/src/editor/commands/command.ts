import type { Project } from "../../project/project.ts";
import type { State } from "../../project/state.ts";

/** Something that a person can do: from the palette, and perhaps by a key or from the context menu. */
export interface Command {
  label: string;
  /** As `Ctrl+Shift+Z`, `F` or `?`. The first is the one that is shown. */
  keys?: string[];
  /** False while it has nothing to act on, or this person may not use it. */
  can?: boolean;
  /** The context menu that has it. */
  menu?: NonNullable<State["menu"]>["on"];
  run(): void;
}

/** Commands that belong together, as the project is now. A new group is a new entry in `registry.ts`. */
export interface CommandGroup {
  title: string;
  /** They also serve beside the drawings and the shape program. */
  isEverywhere?: boolean;
  of(project: Project): Command[];
}

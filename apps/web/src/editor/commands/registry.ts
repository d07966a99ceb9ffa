import type { Project } from "../../project/project.ts";
import type { Command } from "./command.ts";
import { ADDING, EDITING, SELECTING, TOOLS } from "./editing.ts";
import { EXPORTING, GOING, SETTING } from "./project.ts";
import { CAMERA, SHOWING } from "./viewing.ts";

const GROUPS = [GOING, SELECTING, SHOWING, CAMERA, TOOLS, ADDING, EDITING, EXPORTING, SETTING];

/** Every command by its group, with those that cannot be used now. */
export function allCommands(project: Project): { title: string; commands: Command[] }[] {
  const isMould = !project.state.isShaping && project.state.drawing === undefined;
  return GROUPS.map(({ title, isEverywhere, of }) => ({
    title,
    commands: of(project).map((command) => (isMould || isEverywhere ? command : { ...command, can: false })),
  }));
}

export const usableCommands = (project: Project): ReturnType<typeof allCommands> =>
  allCommands(project).map(({ title, commands }) => ({ title, commands: commands.filter(({ can = true }) => can) }));

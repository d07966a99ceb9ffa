import { isSameShape, type LibraryTool, type Program, type Setup, stanceOf, type Tool } from "@toolroom/model";

/** Controls keep the lowest numbers for their own macros. */
export const FIRST_PROGRAM = 1001;

/** A project's tools and programs, in the order of their numbers. It only grows, so a number never changes its meaning. */
export interface Numbering {
  tools: LibraryTool[];
  programs: string[];
}

export const UNNUMBERED: Numbering = { tools: [], programs: [] };

export interface MachinedSetup {
  setup: Setup;
  program: Program;
}

/** A program with the project's numbers in place of its own. */
export type Numbered<T = Program> = T & { number: number };

export const isSameTool = (a: LibraryTool, b: LibraryTool): boolean =>
  isSameShape(a, b) && a.reach === b.reach && a.holder === b.holder && a.pointAngle === b.pointAngle;

/** A program keeps its number through edits and new names. The part's own is first, and then each electrode's. */
const placesOf = ({ setup, program }: MachinedSetup): string[] =>
  [program, ...program.electrodes].map((_, i) => `${setup.part} ${stanceOf(setup)} ${i}`);

/** With numbers for whatever had none. The very same object if nothing is new. */
export function extended(numbering: Numbering, machined: MachinedSetup[]): Numbering {
  const tools = [...numbering.tools];
  for (const { program } of machined)
    for (const { number: _, ...tool } of [program, ...program.electrodes].flatMap((each) => each.tools))
      if (!tools.some((known) => isSameTool(known, tool))) tools.push(tool);
  const programs = [...new Set([...numbering.programs, ...machined.flatMap(placesOf)])];
  const isSame = tools.length === numbering.tools.length && programs.length === numbering.programs.length;
  return isSame ? numbering : { tools, programs };
}

/** `numbering` has been extended with this program. */
export function numbered(machined: MachinedSetup, numbering: Numbering) {
  if (extended(numbering, [machined]) !== numbering) throw new Error(`${machined.setup.name} has not been numbered`);
  const places = placesOf(machined);
  const renumbered = (tool: Tool): Tool => ({
    ...tool,
    number: numbering.tools.findIndex((known) => isSameTool(known, tool)) + 1,
  });
  const one = <T extends Program>(program: T, i: number) => ({
    ...program,
    number: FIRST_PROGRAM + numbering.programs.indexOf(places[i]),
    tools: program.tools.map(renumbered),
    operations: program.operations.map((each) => ({ ...each, tool: renumbered(each.tool) })),
  });
  const { program } = machined;
  return { ...one(program, 0), electrodes: program.electrodes.map((each, i) => one(each, i + 1)) };
}

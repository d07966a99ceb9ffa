import type { PostName, Program, ProgramSummary, Tool } from "@toolroom/model";
import { FIRST_PROGRAM } from "../numbering.ts";
import { unpack } from "../path/moves.ts";
import { fanuc, haas } from "./fanuc.ts";
import { grbl } from "./grbl.ts";
import { heidenhain } from "./heidenhain.ts";
import { linuxcnc } from "./linuxcnc.ts";
import type { Post, Step } from "./post.ts";
import { wire } from "./wire.ts";
import { programStem } from "./words.ts";

export const POSTS = ["linuxcnc", "fanuc", "haas", "grbl", "heidenhain"] as const satisfies PostName[];

const POST_BY_NAME: Record<PostName, Post> = { linuxcnc, fanuc, haas, grbl, heidenhain };

/** One file of a program. */
export interface Chapter {
  /** What its name has after the program's. */
  suffix: string;
  tools: Tool[];
  /** Indices into the program's operations. */
  operations: number[];
}

/** GRBL cannot be given a new tool's Z while it holds a program, so it gets a file for each tool change. */
export function chaptersOf({ tools, operations }: ProgramSummary, post: PostName): Chapter[] {
  const cutting = operations.flatMap(({ points }, i) => (points > 0 ? i : []));
  if (post !== "grbl" || cutting.length === 0) return [{ suffix: "", tools, operations: cutting }];
  const chapters: Chapter[] = [];
  let last: Tool | undefined;
  for (const i of cutting) {
    const { tool } = operations[i];
    // Taps are turned by hand, so they are only a comment at the end of a file.
    if (!last || (tool.number !== last.number && tool.kind !== "tap")) {
      const suffix = `-${String(chapters.length + 1).padStart(2, "0")}-t${tool.number}`;
      chapters.push({ suffix, tools: [tool], operations: [] });
    }
    chapters[chapters.length - 1].operations.push(i);
    last = tool;
  }
  return chapters;
}

/** One file in one control's words. A program that has failed its verification gets no motion at all. */
export function postChapter(
  { name, number = FIRST_PROGRAM, stock, operations, plans, verdict }: Program & { number?: number },
  chapter: Chapter,
  post: PostName,
  stem = programStem(name) + chapter.suffix,
): string {
  const title = { name, number, stem, stock };
  const write = chapter.tools[0]?.kind === "wire" ? wire : POST_BY_NAME[post];
  if (!verdict.passed)
    return write({ ...title, tools: [], steps: [], note: "FAILED VERIFICATION, so it has no moves." });
  const sections = plans.flatMap((plan) => plan.sections);
  const steps = chapter.operations
    .map((i) => ({ ...sections[i], tool: operations[i].tool, moves: unpack(sections[i].moves) }))
    .map((step, i, all): Step => ({ ...step, isChange: all[i - 1]?.tool.number !== step.tool.number }));
  const note = "generic speeds and feeds. Prove this program before cutting.";
  return write({ ...title, tools: chapter.tools, steps, note });
}

import { type Cycle, describeTool, type LibraryTool, type Section } from "@toolroom/model";
import { holeSpeeds, longDrillSpeeds } from "../cutting-data.ts";
import type { Job } from "../operations/operation.ts";
import { type Motion, type Move, pack } from "../path/moves.ts";
import { RETRACT_HEIGHT, SAFE_HEIGHT } from "../path/toolpath.ts";
import { toolFor } from "../sections.ts";
import { PECK_GAP, stagesOf } from "./long-drills.ts";

/** What a control's cycle does. A reamer and a tap come out at feed. */
function movesOf({ x, y, from, to, peck = Infinity }: Cycle, kind: LibraryTool["kind"], over: number): Move[] {
  const move = (z: number, motion: Motion): Move => ({ to: [x, y, z], motion });
  const moves = [move(over, "rapid"), move(from, "rapid")];
  for (let z = from - peck; z > to; z -= peck)
    moves.push(move(z, "cut"), move(from, "rapid"), move(z + PECK_GAP, "rapid"));
  return [...moves, move(to, "cut"), ...(kind === "drill" ? [] : [move(from, "cut")]), move(over, "rapid")];
}

const rounded = (mm: number) => Math.round(mm * 1000) / 1000;

interface Options {
  /** A long drill, which each cycle's `from` has inside its pilot hole. */
  isLong?: boolean;
  /** A tap's: the least mm of hole that lies past its tip. */
  room?: number;
}

export function cycleSection(
  name: string,
  tools: LibraryTool[],
  exact: Cycle[],
  { stock, cutting }: Job,
  { isLong, room }: Options = {},
): Section {
  const top = stock.box.max[2];
  const cycles = exact.map(({ x, y, from, to, peck, ease }) => ({
    x: rounded(x),
    y: rounded(y),
    from: rounded(from),
    to: rounded(to),
    ...(peck && { peck: rounded(peck) }),
    ...(ease && { ease: rounded(ease) }),
  }));
  const tool = toolFor(tools, top - Math.min(...cycles.map(({ to }) => to)));
  const section = { name: `${name}, ${describeTool(tool)}`, tool, cycles };
  const [over, safe] = [top + RETRACT_HEIGHT, top + SAFE_HEIGHT];
  if (isLong) {
    const speeds = longDrillSpeeds(cutting, tool);
    return { ...section, ...speeds, moves: pack(stagesOf(cycles, speeds, over, safe).flatMap(({ moves }) => moves)) };
  }
  const above = ({ x, y }: Cycle): Move => ({ to: [x, y, safe], motion: "rapid" });
  const moves = cycles.flatMap((cycle) => movesOf(cycle, tool.kind, over));
  return {
    ...section,
    ...holeSpeeds(cutting, tool, room),
    moves: pack([above(cycles[0]), ...moves, above(cycles[cycles.length - 1])]),
  };
}

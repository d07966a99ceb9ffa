import {
  type Hole,
  type LibraryTool,
  MILL_KINDS,
  makesHoles,
  type OperationSettings,
  type Setup,
} from "@toolroom/model";
import { keyOf } from "../../cache/cache.ts";

/** mm by which a drill may be smaller than its hole. */
const UNDERSIZE = 0.5;

/** Errs towards yes. How a hole is made depends on all the tools that might make it. */
function mayUse(settings: OperationSettings, { kind, diameter }: LibraryTool, holes: Hole[]): boolean {
  if (settings.kind === "wire") return false;
  if (settings.kind === "spark") return kind === "bull" || kind === "ball";
  if ("diameter" in settings)
    return MILL_KINDS.some((mill) => mill === kind) && Math.abs(settings.diameter - diameter) < 0.01;
  if (kind === "drill" || kind === "reamer")
    return holes.some((hole) => Math.abs((hole.narrowest ?? hole.diameter) - diameter) <= UNDERSIZE);
  return kind === "flat" || (kind === "tap" && holes.some(({ purpose }) => purpose === "thread"));
}

/** An operation's key takes in those before it, since it works on what they leave. */
export function keyed(operations: OperationSettings[], setup: Omit<Setup, "key" | "operations">, tools: LibraryTool[]) {
  const { mesh, milled = mesh, stock, toProgram, cutting, holes, grooves, slots } = setup;
  let before = keyOf(milled, stock, toProgram, cutting, slots);
  const holesKey = holes && keyOf(holes, grooves);
  const used = new Set<LibraryTool>();
  const all = operations.map((settings) => {
    const readsMesh = makesHoles(settings.kind) || settings.kind === "spark";
    const own = tools.filter((tool) => mayUse(settings, tool, holes ?? []));
    for (const tool of own) used.add(tool);
    before = keyOf(before, settings, own, makesHoles(settings.kind) && holesKey);
    // The room below a hole is measured on the finished mesh, but what it leaves for later operations is not.
    return { ...settings, key: readsMesh ? keyOf(before, mesh) : before };
  });
  return { operations: all, cutters: [...used] };
}

import {
  about,
  type Finding,
  type HeightMap,
  isOver,
  type Mesh,
  type OperationSummary,
  type Plan,
  type Program,
  type Setup,
  type Tool,
} from "@toolroom/model";
import { skinOf } from "./drop/skin.ts";
import type { Relief } from "./electrodes/relief.ts";
import { boresOf } from "./holes/bores.ts";
import { isSameTool } from "./numbering.ts";
import { kindOf } from "./operations/index.ts";
import type { Job, Remark } from "./operations/operation.ts";
import { straightened, unpack } from "./path/moves.ts";
import { drawnPath, measure, TOOL_CHANGE } from "./sections.ts";
import { Stock } from "./stock.ts";
import { Workpiece } from "./surfaces/workpiece.ts";
import { gaugesOf, sweep } from "./verify/gauges.ts";
import { type Goal, inspect, type Leftover } from "./verify/inspect.ts";
import { simulate } from "./verify/simulation.ts";

export const findingOf = ({ part }: Pick<Setup, "part">, subject: string, remark: Remark): Finding => ({
  ...remark,
  message: `${subject}: ${remark.message}`,
  parts: [part],
});

/** In the program's coordinates. */
export interface Meshes {
  /** What the end mills follow. */
  milled: Mesh;
  /** What no tool may enter, and what all steel outside is to leave, where those differ from it. */
  spared?: Mesh;
  wanted?: Mesh;
  /** An electrode's. It plans the "spark" operation, which may cut into `milled` down to `floor`. */
  relief?: Relief;
}

/** mm below the part surfaces: the most that any operation goes, and what all of them do everywhere. */
function thicknessesOf({ operations }: Setup): Pick<Goal, "deepest" | "thickness"> {
  const mills = operations.flatMap((each) => ("diameter" in each && each.kind !== "spark" ? each : []));
  const deepest = Math.max(0, ...mills.map(({ thickness = 0 }) => thickness));
  const everywhere = mills.map(({ thickness = 0, region }) => (region?.faces.length ? 0 : thickness));
  return { deepest, thickness: Math.min(deepest, ...everywhere) };
}

/** Plans the operations in order, each on the stock as the moves before it leave it, and inspects the result. */
export function planProgram(
  setup: Setup,
  meshes: Meshes,
  earlier: Plan[] = [],
): { program: Program; stock: HeightMap; goal: Goal; left: Leftover } {
  const { key, part, name, holes = [], grooves = [], fits = [], slots = [], cutting, cutters = [] } = setup;
  for (const settings of setup.operations) about(`${name}, ${settings.name}`, () => kindOf(settings).check?.(settings));

  const workpiece = new Workpiece(meshes.milled);
  const [spared, wanted] = [meshes.spared, meshes.wanted].map((mesh) => (mesh ? skinOf(mesh) : workpiece.skin));
  const diameters = [...setup.operations, ...holes].flatMap((each) => ("diameter" in each ? each.diameter : []));
  const stock = Stock.for(setup.stock, Math.min(6, ...diameters));
  const job: Job = {
    workpiece,
    finished: spared,
    holes,
    grooves,
    slots,
    stock,
    overhangs: setup.overhangs ?? false,
    cutting,
    cutters,
  };
  const [tools, operations, paths, findings]: [Tool[], OperationSummary[], Float32Array[], Finding[]] = [
    [],
    [],
    [],
    [],
  ];
  let minutes = 0;
  const gauges = gaugesOf(boresOf(job), grooves, fits, slots, setup.stock);

  const plans = setup.operations.map((settings): Plan => {
    const subject = `${name}, ${settings.name}`;
    const plan =
      earlier.find((each) => each.key !== undefined && each.key === settings.key) ??
      (settings.kind === "spark" ? meshes.relief?.plan(job) : undefined) ??
      about(subject, () => ({ ...kindOf(settings).plan(settings, job), key: settings.key }));
    const remarks = [...plan.remarks];
    for (const section of plan.sections) {
      const moves = straightened(unpack(section.moves));
      // A tool with nothing to cut takes no place in the magazine.
      const tool = tools.find((each) => isSameTool(each, section.tool)) ?? {
        number: moves.length && tools.length + 1,
        ...section.tool,
      };
      if (tool.number > tools.length) tools.push(tool);
      const summary = { id: settings.id, key: settings.key, kind: settings.kind, ...measure(section, tool, moves) };
      const isChange = moves.length > 0 && operations.findLast(({ points }) => points > 0)?.tool !== tool;
      minutes += summary.minutes + (isChange ? TOOL_CHANGE : 0);
      remarks.push(...simulate(stock, tool, moves));
      sweep(gauges, tool, moves);
      meshes.relief?.follow(tool, moves);
      operations.push(summary);
      paths.push(drawnPath(moves));
    }
    for (const slug of plan.slugs ?? [])
      stock.each((x, y, cell) => {
        if (isOver(slug, x, y)) stock.heights[cell] = stock.box.min[2];
      });
    findings.push(...remarks.map((remark) => findingOf(setup, subject, remark)));
    return plan;
  });

  const goal: Goal = {
    spared,
    relieved: meshes.relief?.floor,
    wanted,
    holes: boresOf(job),
    slots,
    ...thicknessesOf(setup),
  };
  const { figures, remarks, left, limits } = inspect(stock, goal, gauges);
  findings.push(...remarks.map((remark) => findingOf(setup, name, remark)));
  const verdict = { passed: findings.every(({ severity }) => severity !== "error"), ...figures };
  const summary = { key, part, name, stock: setup.stock, tools, operations, findings, verdict, minutes };
  return { program: { ...summary, paths, plans, limits, electrodes: [] }, stock, goal, left };
}

import { meshBox, meshVolume, placeMesh } from "@toolroom/geometry";
import {
  about,
  type Box,
  boxSize,
  counted,
  defineRules,
  type Facts,
  formatNumber,
  InputError,
  type Mesh,
  type Plan,
  type Program,
  type Setup,
  type Unmade,
} from "@toolroom/model";
import { electrodesFor } from "./electrodes/programs.ts";
import { checkLimit, checkRange, MAX_STOCK, MAX_TRIANGLES } from "./limits.ts";
import { findingOf, type Meshes, planProgram } from "./program.ts";
import { type Leftover, leftoverText } from "./verify/inspect.ts";

/** mm that rounding may lift a part above its stock. */
const PROUD = 0.01;

type Lacking = Facts<"count", Pick<Unmade, "isSeated">>;
const things = ({ count, isSeated }: Lacking) =>
  isSeated ? counted(count, "seat or fit", "seats or fits") : counted(count, "hole or pocket", "holes or pockets");

const UNMADE = {
  inclined: (facts: Lacking) =>
    `no program makes ${things(facts)} at a slant. Press Plan this part, which adds Drilling and Wire EDM, or leave a straight way in.`,
  hidden: (facts: Lacking) => `no program makes ${things(facts)} that no tool can enter from any of the six sides.`,
};
const [notMachined, notSeated] = [
  defineRules("warning", "not-machined", UNMADE),
  defineRules("error", "unfinished", UNMADE),
];

/** mm³ in an impression, past which what no program and no electrode takes is more than fitting work. */
const BENCH_WORK = 100;

export interface MachineOptions {
  /** The mesh that `setup.milled` names. Without it the end mills follow the part itself, into its holes. */
  milled?: Mesh;
  /** Those of an earlier program. Any whose key is still an operation's is not planned again. */
  plans?: Plan[];
}

export function checkSetup({ stock, operations, tilt }: Setup, part: Mesh): void {
  if (operations.length === 0) throw new InputError("it has no operations. Add roughing or finishing.");
  for (const side of boxSize(stock)) checkRange("stock's side", side, 0.1, MAX_STOCK);
  checkLimit(part.indices.length / 3, MAX_TRIANGLES, "triangles", "Use a coarser mesh.");
  // Only faces that look up hold the cutter, so it would fall through a mesh that is inside out.
  if (!(meshVolume(part) > 0)) throw new InputError("its mesh is empty or inside out.");
  const proud = meshBox(part).max[2] - stock.max[2];
  // A tilted part goes on rising beside its stock.
  if (proud > PROUD && !tilt)
    throw new InputError(`it stands ${formatNumber(proud)} mm above its stock. Use a thicker block.`);
}

/** What sinking the electrodes, as their programs leave them, does to the steel that the cutters have left. */
function sparkedText(count: number, before: Leftover, after: Leftover): string {
  const taken = Number((before.volume - after.volume).toPrecision(2));
  const rest =
    after.volume >= 1
      ? `That leaves ${leftoverText(after, "steel")} for other electrodes or the bench.`
      : "That leaves under 1 mm³.";
  return `${count === 1 ? "One electrode takes" : `${count} electrodes take`} about ${taken} mm³ of it. ${rest}`;
}

/** `sunk` is what stays once the `sound` electrodes have been. */
type Left = Facts<"volume", Pick<Setup, "role"> & { left: Leftover; sunk?: Leftover; sound: number }>;

const steelLeft = defineRules(
  ({ role, volume }) => (role === "impression" && volume > BENCH_WORK ? "warning" : "note"),
  "steel-left",
  {
    leftover: ({ left, sunk, sound }: Left) =>
      `the program leaves ${leftoverText(left, "steel")}. ${sunk && sound > 0 ? sparkedText(sound, left, sunk) : "Use a smaller or a longer cutter, or spark it out."}`,
  },
);

/** As `machine`, for meshes that are in the program's coordinates and need not be closed. */
export function machineSurface(setup: Setup, meshes: Meshes, plans?: Plan[]): Program {
  const { program, stock, goal, left } = planProgram(setup, meshes, plans);
  const spark = setup.operations.find((settings) => settings.kind === "spark");
  const sparking =
    spark && about(`${setup.name}, ${spark.name}`, () => electrodesFor(setup, spark, meshes.milled, stock, goal));
  const electrodes = sparking?.electrodes ?? [];

  const remarks = (setup.unmade ?? []).map(({ rule, count, isSeated }) =>
    (isSeated ? notSeated : notMachined)(rule, [], { count }, { isSeated }),
  );
  if (left.volume >= 1) {
    const sound = electrodes.filter(({ verdict }) => verdict.passed).length;
    const [sunk, { volume }] = [sparking?.left, sparking?.left ?? left];
    remarks.push(steelLeft("leftover", [], { volume }, { role: setup.role, left, sunk, sound, excess: volume }));
  }
  return {
    ...program,
    verdict: { ...program.verdict, passed: program.verdict.passed && !setup.unmade?.some(({ isSeated }) => isSeated) },
    findings: [...program.findings, ...remarks.map((remark) => findingOf(setup, setup.name, remark))],
    electrodes,
  };
}

/** A stock's top, for a set-up that is to take nothing from it but its holes and slots. */
function lidOf({ min: [left, front], max: [right, rear, top] }: Box): Mesh {
  const positions = Float32Array.of(left, front, top, right, front, top, right, rear, top, left, rear, top);
  return { positions, indices: Uint32Array.of(0, 1, 2, 0, 2, 3) };
}

/** Plans and verifies a set-up. `mesh` is closed, and in the part's own coordinates. */
export function machine(setup: Setup, mesh: Mesh, { milled, plans }: MachineOptions = {}): Program {
  const part = placeMesh(mesh, setup.toProgram);
  about(setup.name, () => checkSetup(setup, part));
  const own = setup.tilt || setup.slots ? lidOf(setup.stock) : milled && placeMesh(milled, setup.toProgram);
  const meshes = own ? { milled: own, spared: part } : { milled: part };
  return machineSurface(setup, meshes, plans);
}

import {
  cutterOf,
  formatNumber,
  genericTools,
  insetOutline,
  offOutline,
  type Point2,
  type Section,
  type Slot,
  type Vec3,
  type WireSettings,
  wallsOf,
} from "@toolroom/model";
import { dropCutter } from "../drop/drop-cutter.ts";
import { byTool } from "../holes/bores.ts";
import { type Motion, type Move, pack } from "../path/moves.ts";
import { RETRACT_HEIGHT, SAFE_HEIGHT } from "../path/toolpath.ts";
import type { Job, OperationKind } from "./operation.ts";

/** mm that the first pass leaves for the second, and of the bridge that holds the slug until the machine has stopped. */
const SKIM = 0.03;
const BRIDGE = 0.5;
/** mm by which a wire in the middle of a fit's tolerance may lie in the model's steel, and between the places where that is tested. */
const ALLOWED = 0.025;
const STEP = 0.05;
/** For the estimate of time only, and generic: mm² of wall a minute, and mm a minute into a start hole. */
const AREA_RATE = 100;
const START_RATE = 60;

/** mm from its wall at which a start hole stands, if there is room. */
const LEAD = 2;

/** A point `mm` along an outline's first side from that side's middle, and `inside` it. */
function byFirstSide([a, b]: Point2[], mm = 0, inside = 0): Point2 {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [u, v] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  return [(a[0] + b[0]) / 2 + u * mm - v * inside, (a[1] + b[1]) / 2 + v * mm + u * inside];
}

/** How far from the first side the start is: no nearer to any other. */
function leadOf(walls: Point2[]): number {
  let lead = 0;
  for (let step = LEAD; step > 1e-6; step /= 2)
    if (lead < LEAD && -offOutline(walls, ...byFirstSide(walls, 0, lead + step)) > lead + step - 1e-6) lead += step;
  return lead;
}

/** The diameter of a start hole, which is sparked with a tube: in steps of 0.1 mm, and 1 mm at the most. */
export const startHole = (slot: Slot): number => Math.min(1, Math.floor(13 * leadOf(wallsOf(slot)) + 1e-3) / 10);

/** From the start hole: round the slot, over the bridge, round again to size, and back. */
function contourOf(slot: Slot, radius: number, z: number): Move[] {
  const [first, skim] = [radius + SKIM, radius].map((mm) => insetOutline(wallsOf(slot, slot.oversize), mm));
  const move = (at: Point2, motion: Motion = "cut"): Move => ({ to: [...at, z], motion });
  const round = (walls: Point2[]) => [byFirstSide(walls), ...walls.slice(1), walls[0]];
  const start = byFirstSide(first, 0, leadOf(first));
  const side = Math.hypot(first[1][0] - first[0][0], first[1][1] - first[0][1]);
  return [
    move(start, "entry"),
    ...[...round(first), byFirstSide(first, -Math.min(side / 4, BRIDGE + radius))].map((at) => move(at)),
    move(byFirstSide(first), "entry"),
    ...[...round(skim), byFirstSide(skim), start].map((at) => move(at)),
  ];
}

/** Whether the wire keeps out of the finished part, from the top of the stock to its bottom. */
function passes(moves: Move[], radius: number, { finished }: Job): boolean {
  const drop = dropCutter(finished, { radius: radius - ALLOWED, corner: 0 });
  return moves.slice(1).every(({ to: [x, y] }, i) => {
    const [u, v] = moves[i].to;
    const steps = Math.ceil(Math.hypot(x - u, y - v) / STEP);
    const shares = Array.from({ length: steps }, (_, step) => step / steps);
    return shares.every((share) => drop(u + share * (x - u), v + share * (y - v), -Infinity) === -Infinity);
  });
}

/** The wire is taken as a cutter that goes down each start hole to below the stock, and is lifted where it is cut off. */
export const wire: OperationKind<WireSettings> = {
  plan({ name, wire: diameter }, job) {
    const [tool] = genericTools({ kind: "wire", diameter });
    const { radius } = cutterOf(tool);
    const { min, max } = job.stock.box;
    const tour = byTool(job.slots, () => [tool]).flatMap(([, slots]) => slots);
    const cut = tour.filter((slot) => startHole(slot) > 2 * radius && passes(contourOf(slot, radius, 0), radius, job));
    const sections = cut.map((slot, i): Section => {
      const moves = contourOf(slot, radius, min[2] - 1);
      const over = (height: number): Move => ({ to: moves[0].to.with(2, max[2] + height) as Vec3, motion: "rapid" });
      const all = [over(SAFE_HEIGHT), over(RETRACT_HEIGHT), ...moves, over(SAFE_HEIGHT)];
      const size = [slot.width, slot.length].map((mm) => formatNumber(mm)).join(" x ");
      return {
        name: `${name} ${i + 1}, ${size} mm, start hole Ø${startHole(slot)}`,
        tool,
        spindle: 0,
        feed: Math.max(0.1, Math.round((10 * AREA_RATE) / slot.height) / 10),
        entryFeed: START_RATE,
        moves: pack(all),
      };
    });
    return { sections, remarks: [], slugs: cut };
  },
};

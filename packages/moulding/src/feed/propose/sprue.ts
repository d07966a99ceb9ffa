import { ID, type NewObject } from "@toolroom/model";
import { axisAlign, grid, mate, parameter, part, planeAlign } from "../../proposal/objects.ts";
import { USUAL_FILL_TIME } from "../estimate.ts";
import type { GatePlan } from "../gates/gate.ts";

export const fillTime = (): NewObject => ({
  ...parameter("fill_time", USUAL_FILL_TIME),
  limits: { range: { value: "value", min: "0.05", max: "60" } },
});

/** mm between the axes of a runner puller and a ring's screw. */
const BESIDE_SCREW = 11;

/** Runner pullers are in the same plate as the ring's screws, which lie across the runner unless a branch brings one there. */
function screwsAcross({ forks, lead = 0 }: GatePlan, radius: number): boolean {
  const ends = (forks?.branches ?? []).map(({ to }) => to);
  const [x, y] = forks?.hub ?? [0, 0];
  const room = (along: number, across: number) =>
    Math.min(...ends.map(([u, v]) => Math.hypot(Math.abs(u - x - lead) - along, Math.abs(v - y) - across)));
  return room(0, radius) >= Math.min(BESIDE_SCREW, room(radius, 0));
}

/** The locating ring, the sprue bush that it holds down, and the sprue. `turn` is the layout's. */
export function proposeSprue(
  ring: number,
  gate: GatePlan,
  turn: number,
  opening: number,
  isLone: boolean,
): NewObject[] {
  const { runner } = gate.kind;
  const sprue = runner.sprue?.(opening);
  const span = "[locating-ring]::d - 16";
  const isAlongY = runner.pullerLead && (turn % 180 === 0) === (!isLone || screwsAcross(gate, ring / 2 - 8));
  const screws: Record<string, string> = isAlongY
    ? { dis_x: "0", dis_y: span, n_x: "1" }
    : { dis_x: span, dis_y: "0", n_y: "1" };
  const located = [
    part(ID.locatingRing, "Locating ring", ID.fixedHalf, "locating-ring", {
      size: String(ring),
      mates: {
        seat: mate("bottom", ID.topClamp, "top", "-5"),
        across: planeAlign("mid_x", ID.topClamp, "mid_x"),
        along: planeAlign("mid_y", ID.topClamp, "mid_y"),
      },
    }),
    grid("ring-screw-pattern", "Ring screw pattern", "ls", screws),
    part("ring-screw", "Ring screw", ID.fixedHalf, "cap-screw", {
      size: "M6",
      pattern: "ring-screw-pattern",
      params: { grip: "at_z - [locating-ring]::bottom_z", room: "[locating-ring]::bottom_z - [top-clamp]::bottom_z" },
      mates: { seat: mate("seat", ID.locatingRing, "top", "-sink"), axis: axisAlign(ID.locatingRing, { flip: true }) },
    }),
  ];
  if (!sprue) return located;
  return [
    ...located,
    part(ID.sprueBush, "Sprue bush", ID.fixedHalf, "sprue-bush", {
      size: ring > 100 ? "16" : "12",
      params: sprue.bush,
      mates: { seat: mate("back", ID.locatingRing, "bottom"), axis: axisAlign(ID.topClamp, { flip: true }) },
    }),
    part("sprue", "Sprue", ID.fixedHalf, "sprue", {
      variant: sprue.variant,
      params: {
        L: sprue.length,
        top: "[sprue-bush]::P",
        A: "[sprue-bush]::A",
        bushed: "[sprue-bush]::L - [sprue-bush]::seat",
      },
      mates: { seat: planeAlign("back", ID.sprueBush, "back", "-[sprue-bush]::seat"), axis: axisAlign(ID.sprueBush) },
    }),
  ];
}

import { InputError } from "@toolroom/model";
import { GAP, MAX_REACH } from "../../limits.ts";
import { drawnOut, shared, takeAway, unite } from "../../solids/booleans.ts";
import { type Column, columnSolid, disc, type Footprint, inside, type Reach, strip } from "../../solids/columns.ts";
import { type Body, sew, thicken } from "../../solids/shells.ts";
import type { Call, Functions } from "../call.ts";
import { number, type Value } from "../values.ts";
import { surfacesOf } from "./surfaces.ts";

const solid = (is: Body): Value => ({ type: "solid", is });
const sizeOf = (call: Call, what: string) => call.within(what, 10 * GAP, MAX_REACH);

/** A number of millimetres either way, but not none. */
function lengthOf(call: Call, what: string, most: number): number {
  const length = call.within(what, -most, most);
  return Math.abs(length) < 10 * GAP ? call.blame(`The ${what} must be at least ${10 * GAP} mm, either way`) : length;
}

function feature(call: Call, footprint: Footprint, ...words: Exclude<Reach, number>[]): Value {
  const isHole = call.name === "hole";
  const reach = call.word(...words) ?? lengthOf(call, isHole ? "depth" : "height", MAX_REACH);
  const column = { ...footprint, reach, draft: call.within("draft", -45, 45, 0), isHole, face: call.face() };
  // Made once now, so that a fault in it is reported here and not where it is used.
  columnSolid(column, typeof reach === "number" ? reach : GAP, call.shop);
  return { type: "feature", is: [column] };
}

/** A solid, or features of a given size taken as one. */
export function bodyOf(value: Extract<Value, { type: "solid" | "feature" }>, shop: Call["shop"]): Body {
  if (value.type === "solid") return value.is;
  const bodies = value.is.map((column) => drawnOut(column, undefined, shop));
  return unite(bodies, [], shop);
}

const takeBody = (call: Call): Body => bodyOf(call.any("solid", "feature"), call.shop);

function operands(call: Call, refuses: (column: Column) => string | false): { bodies: Body[]; columns: Column[] } {
  const [bodies, columns]: [Body[], Column[]] = [[], []];
  do {
    const next = call.any("solid", "feature");
    if (next.type === "solid") bodies.push(next.is);
    else
      for (const column of next.is) {
        const problem = refuses(column);
        if (problem) call.blame(problem);
        columns.push(column);
      }
  } while (call.left > 0);
  return { bodies, columns };
}

export const SOLID_FUNCTIONS = {
  sew: (call) => solid(sew(surfacesOf(call), call.shop)),
  cap: (call) => solid(sew(surfacesOf(call), call.shop, call.face())),
  thicken: (call) => solid(thicken(surfacesOf(call), lengthOf(call, "wall", 100), call.shop)),

  boss: (call) =>
    feature(call, disc(call.take("point"), sizeOf(call, "diameter"), call.setting.plane, call.shop), "to_wall"),
  hole: (call) =>
    feature(call, disc(call.take("point"), sizeOf(call, "diameter"), call.setting.plane, call.shop), "through"),
  rib: (call) =>
    feature(call, strip(call.take("curve"), sizeOf(call, "thickness"), call.setting.plane, call.shop), "to_wall"),
  prism: (call) => feature(call, inside(call.take("curve"), call.setting.plane, call.shop), "to_wall", "through"),

  add(call) {
    const body = takeBody(call);
    const { bodies, columns } = operands(
      call,
      ({ isHole, reach }) => (isHole || reach === "through") && "This is for cutting. Use cut",
    );
    return solid(unite([body, ...bodies], columns, call.shop));
  },
  cut(call) {
    const body = takeBody(call);
    const { bodies, columns } = operands(
      call,
      ({ reach }) => reach === "to_wall" && "What goes to_wall is for adding. Use add, or give it a depth",
    );
    const cutters = [...bodies, ...columns.map((column) => drawnOut(column, body.solid, call.shop))];
    const left = takeAway(body, cutters, call.shop);
    if (body.solid.volume() - left.solid.volume() < 1e-6) throw new InputError("This cuts nothing from the solid");
    return solid(left);
  },
  common: (call) => solid(shared(takeBody(call), takeBody(call), call.shop)),
  trim(call) {
    const [body, plane] = [takeBody(call), call.take("plane")];
    const { min, max } = body.solid.boundingBox();
    const reach = Math.hypot(...min) + Math.hypot(...max) + Math.hypot(...plane.origin) + 1;
    const corners: Footprint["loops"][number] = [
      [-reach, -reach, 0],
      [reach, -reach, 0],
      [reach, reach, 0],
      [-reach, reach, 0],
    ];
    const block: Column = {
      loops: [corners],
      walls: [],
      seed: [0, 0, 0],
      placement: plane,
      reach,
      draft: 0,
      isHole: false,
      face: call.face(),
    };
    return solid(shared(body, drawnOut(block, undefined, call.shop), call.shop));
  },
  volume: (call) => number(takeBody(call).solid.volume()),
} satisfies Functions;

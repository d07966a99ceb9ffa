import type { Assembly } from "@toolroom/assembly";
import { relativeFrame } from "@toolroom/assembly";
import {
  compose,
  formatNumber,
  formBox,
  frameOf,
  LAYOUT_ID,
  type NewObject,
  placeBox,
  placePoint,
  unionBox,
} from "@toolroom/model";
import { direct } from "../feed/gates/direct.ts";
import { type GatePlan, placeIds, placeOf } from "../feed/gates/gate.ts";
import { insertOf } from "../queries.ts";
import type { LayoutOptions } from "./layout-options.ts";
import { numbers, parameter } from "./objects.ts";

/** mm between facing inserts, between neighbours, and between one slide's mechanism and the next. */
const LANE = 36;
/** From eight cavities on, three runners lie side by side in the lane. */
const WIDE_LANE = 48;
const WEB = 16;
const MECHANISM_WEB = 6;

/** How far slides reach beyond the inserts: towards the runner, away from it, and to both sides together. */
function mechanismRoom(single: Assembly, side: number): { front: number; back: number; sides: number } {
  const core = insertOf(single, "core");
  if (!core) return { front: 0, back: 0, sides: 0 };
  const facing = frameOf([0, 0, 0], [0, 0, -side]);
  const insert = placeBox(facing, core.shape.box);
  const { min, max } = unionBox([
    insert,
    ...single.instances
      .filter(({ role }) => role === "slide")
      .flatMap(({ frame, shape }) =>
        shape.virtual.map((form) => placeBox(compose(facing, relativeFrame(core.frame, frame)), formBox(form))),
      ),
  ]);
  return {
    front: max[0] - insert.max[0],
    back: insert.min[0] - min[0],
    sides: max[1] - insert.max[1] + insert.min[1] - min[1],
  };
}

/** `single` has the inserts and side actions of one cavity. Without it, they are given no room. */
export function proposeLayout(options: LayoutOptions, gate: GatePlan, turn: number, single?: Assembly): NewObject[] {
  const { cavities, arrangement, runner } = options;
  const room = single && cavities > 1 ? mechanismRoom(single, gate.side) : { front: 0, back: 0, sides: 0 };
  const { gates, forks } = gate;
  // The layout brings each cavity's runner to its one gate, or to the first fork of several.
  const hub = forks && placePoint(frameOf([0, 0, 0], [0, 0, gate.side]), [...forks.hub, 0]);
  const [x, y] = hub?.map((mm) => formatNumber(mm)) ?? placeOf(0);
  return [
    ...gates.flatMap(({ at }, index) =>
      placeIds(index).map((id, k) => parameter(id.replaceAll("-", "_"), formatNumber(at[k]))),
    ),
    {
      id: LAYOUT_ID,
      type: "feature",
      kind: "layout",
      name: "Layout",
      prefix: "lay",
      choices: { arrangement, runner, gate: gate.kind.name, ...(forks && { gates: String(gates.length) }) },
      params: {
        ...numbers({
          cavities,
          side: gate.side,
          turn,
          lane: Math.max(
            cavities > 4 && arrangement === "rows" ? WIDE_LANE : LANE,
            2 * Math.ceil(room.front + MECHANISM_WEB / 2),
          ),
          web: Math.max(WEB, Math.ceil(room.sides + MECHANISM_WEB)),
          back: Math.max(WEB, Math.ceil(2 * room.back + MECHANISM_WEB)),
          lead: gate.lead ?? gate.kind.runner.pullerLead ?? 0,
        }),
        gate_x: x,
        gate_y: y,
        insert_x: "[cavity-insert]::width",
        insert_y: "[cavity-insert]::length",
      },
    },
  ];
}

/** One cavity and no runner: enough to plan what lies in the inserts. */
export const singleLayout = (options: LayoutOptions): NewObject[] =>
  proposeLayout({ ...options, cavities: 1 }, { kind: direct, gates: [{ at: [0, 0, 0], share: 1 }], side: 180 }, 0);

/** The turn that lays the cavities' longer way along the mould. `assembled` has them with no turn. */
export function bestTurn({ cavities, arrangement }: LayoutOptions, gate: GatePlan, assembled: Assembly): number {
  // One cavity stays as the product lies.
  if (cavities === 1) return (gate.side + 180) % 360;
  // Half a pitch keeps the runner pullers off the locating ring's screws.
  if (arrangement === "circle" && cavities > 2) return gate.kind.runner.pullerLead ? 180 / cavities : 0;
  const [width = 0, length = 0] = ["width", "length"].map((key) => assembled.value(LAYOUT_ID, key));
  return width > length ? 90 : 0;
}

/** The same objects, with another turn for their layout. */
export const turnedTo = (objects: NewObject[], turn: number): NewObject[] =>
  objects.map((object) =>
    object.id === LAYOUT_ID ? { ...object, params: { ...object.params, ...numbers({ turn }) } } : object,
  );

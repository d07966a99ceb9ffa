import type { Assembly } from "@toolroom/assembly";
import { relativeFrame } from "@toolroom/assembly";
import {
  compose,
  formatNumber,
  formBox,
  frameOf,
  LAYOUT_ID,
  localId,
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
import { pitchFor } from "./sharing.ts";

/** mm between facing inserts, between neighbours, and between one slide's mechanism and the next. */
const LANE = 36;
/** mm from a lane's middle to the runners beside it, where there is only one on each side. */
const ASIDE = 14;
/** mm from the outermost runners to the lane's edge: as usual, and with a shut-off between. */
const EDGE = { usual: 10, shutOff: 36 };
/** The least mm between the middles of two runners. */
const TIER = 10;
/** mm. Longer rows make two lanes. */
const LONGEST_ROW = 600;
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
export function proposeLayout(options: LayoutOptions, gate: GatePlan, share = 1, single?: Assembly): NewObject[] {
  const { cavities, own, arrangement, runner } = options;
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
          cavities: own,
          ...(share > 1 && { share }),
          side: gate.side,
          turn: 0,
          lane: Math.max(LANE, 2 * Math.ceil(room.front + MECHANISM_WEB / 2)),
          web: Math.max(WEB, Math.ceil(room.sides + MECHANISM_WEB)),
          back: Math.max(WEB, Math.ceil(2 * room.back + MECHANISM_WEB)),
          lead: gate.lead ?? gate.kind.runner.pullerLead ?? 0,
        }),
        ...(share > 1 && { pitch: pitchFor(gate, options) }),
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
  proposeLayout({ ...options, cavities: 1, own: 1 }, { kind: direct, gates: [{ at: [0, 0, 0], share: 1 }], side: 180 });

/** The turn that lays the cavities' longer way along the mould. `assembled` has them with no turn. */
function bestTurn({ cavities, arrangement }: LayoutOptions, gate: GatePlan, assembled: Assembly): number {
  // One cavity stays as the product lies.
  if (cavities === 1) return (gate.side + 180) % 360;
  // Half a pitch keeps the runner pullers off the locating ring's screws.
  if (arrangement === "circle" && cavities > 2) return gate.kind.runner.pullerLead ? 180 / cavities : 0;
  const [width = 0, length = 0] = ["width", "length"].map((key) => assembled.value(LAYOUT_ID, key));
  return width > length ? 90 : 0;
}

const withLayout = (objects: NewObject[], values: Record<string, number>): NewObject[] =>
  objects.map((object) =>
    object.id === LAYOUT_ID ? { ...object, params: { ...object.params, ...numbers(values) } } : object,
  );

/** The same objects, with another turn for their layout. */
export const turnedTo = (objects: NewObject[], turn: number): NewObject[] => withLayout(objects, { turn });

/** Wide enough for the runners that lie side by side in it. The thickest of them feeds about a third of the lane. */
function laneFor(assembled: Assembly, impressions: number, edge: number): number {
  const tiers = assembled.value(LAYOUT_ID, "tiers") ?? 0;
  if (tiers < 2) return 2 * (edge + tiers * ASIDE);
  const wall = Math.max(...assembled.members().map(({ impression }) => impression?.measures?.wall ?? 0));
  const thickest = Math.min(10, Math.max(3, wall + 1.5) * Math.cbrt(impressions / 3));
  return 2 * edge + 2 * tiers * Math.max(TIER, Math.ceil(1.2 * thickest + 2));
}

/** Gives the first layout among `objects` its lanes and its turn, and the room that the most demanding of them asks for. */
export function arranged(
  objects: NewObject[],
  { options, gate }: { options: LayoutOptions; gate: GatePlan },
  assemble: (objects: NewObject[]) => Assembly,
): { objects: NewObject[]; turn: number; levels: number } {
  const layouts = objects.filter(({ id }) => localId(id) === LAYOUT_ID);
  const most = (key: string) => Math.max(...layouts.map(({ params }) => Number(params?.[key])));
  const edge = options.isFamily ? EDGE.shutOff : EDGE.usual;
  const least = Math.max(most("lane"), 2 * edge);
  let spaced = withLayout(objects, {
    lane: least,
    web: most("web"),
    back: most("back"),
    ...(options.isFamily && { edge }),
  });
  let assembled = assemble(spaced);
  if (options.cavities > 2) {
    const [length = 0, apart = 0] = assembled.values(LAYOUT_ID, "length", "land_apart");
    const inserts = assembled.instances.filter(({ half }) => half === "core").length;
    const lanes = apart > 0 || (length > LONGEST_ROW && inserts >= 8 && options.arrangement !== "circle") ? 2 : 1;
    const laned = lanes > 1 ? withLayout(spaced, { lanes }) : spaced;
    const lane = laneFor(lanes > 1 ? assemble(laned) : assembled, options.cavities / lanes, edge);
    spaced = withLayout(laned, { lane: Math.max(least, lane) });
    assembled = assemble(spaced);
  }
  const turn = bestTurn(options, gate, assembled);
  return { objects: turnedTo(spaced, turn), turn, levels: assembled.value(LAYOUT_ID, "levels") ?? 0 };
}

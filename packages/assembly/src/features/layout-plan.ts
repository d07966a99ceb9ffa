import { compose, type Frame, frameOf, type Point2, placePoint, translation } from "@toolroom/model";

export const CAVITY_COUNTS = [1, 2, 4, 8, 16];

/** What a layout is worked out from. Lengths are millimetres and angles degrees. */
export interface LayoutInputs {
  cavities: number;
  isCircle: boolean;
  /** The inserts' width and length. */
  insert: Point2;
  /** In the inserts' coordinates. */
  gate: Point2;
  /** The side of the inserts that faces the runner, from their X. */
  side: number;
  /** For one cavity: from the sprue to the gate. Absent: the sprue is in a lane beside the inserts. */
  lead?: number;
  /** Between two facing rows. */
  lane: number;
  /** Between neighbours in a row, and between rows that stand back to back. */
  web: number;
  back: number;
  /** Of the whole about the sprue. */
  turn: number;
}

/** Straight runners of one length, each along the X of its frame. */
interface Branches {
  length: number;
  frames: Frame[];
}

export interface LayoutPlan {
  /** Each takes the inserts from the mould's axis to their place. */
  frames: Frame[];
  /** From the sprue outwards. Each level forks in two at the end of each runner of the one before. */
  trunk: Branches[];
  /** From the inserts' axis, along `side`, to where their own runner leaves the trunk. */
  approach: number;
  /** The land that carries the runners between the inserts: one strip or two, a bar between two, or a disc. */
  land: { length: number; apart: number; bar: number; disc: number };
}

/** From the middle of a lane to the runners that pass the trunk on either side of it, and on to the lane's edge. */
const LANE_EDGE = 10;
/** The room for the runner that joins two lanes. */
const BAR = 24;

const turned = (degrees: number, origin: Point2 = [0, 0]): Frame => frameOf([...origin, 0], [0, 0, degrees]);

/** Every runner of a level has the same length, so every impression is as far from the sprue as every other. */
function fork(steps: [length: number, bearing: number][]): { trunk: Branches[]; ends: Point2[] } {
  let ends: Point2[] = [[0, 0]];
  const trunk = steps.map(([length, bearing]) => {
    const frames = ends.flatMap((end) => [turned(bearing, end), turned(bearing + 180, end)]);
    ends = frames.map((frame) => placePoint(frame, [length, 0, 0])).map(([x, y]) => [x, y]);
    return { length, frames };
  });
  return { trunk, ends };
}

export function planLayout(inputs: LayoutInputs): LayoutPlan {
  const { cavities, insert, gate, side, lead, lane, web, back } = inputs;
  // A cell is the inserts turned so that the runner comes from −X, along Y = 0.
  const facing = turned(180 - side);
  const [gateX, shift] = placePoint(facing, [...gate, 0]);
  const [depth, breadth] = side % 180 === 0 ? insert : [insert[1], insert[0]];
  const whole = turned(inputs.turn);
  const cell = (junction: Frame, approach: number) =>
    compose(compose(whole, junction), compose(translation([approach, 0 - shift, 0]), facing));
  const land = { length: breadth + 2 * Math.abs(shift), apart: 0, bar: 0, disc: 0 };

  if (cavities === 1 && lead !== undefined)
    return { frames: [cell(turned(0), lead - gateX)], trunk: [], approach: lead - gateX, land };
  if (cavities <= 2 || inputs.isCircle) {
    const inner = Math.max(lane / 2, cavities <= 2 ? 0 : (land.length + web) / 2 / Math.tan(Math.PI / cavities));
    const approach = Math.ceil(inner - 1e-9) + depth / 2;
    const frames = Array.from({ length: cavities }, (_, i) => cell(turned((360 * i) / cavities), approach));
    return { frames, trunk: [], approach, land: { ...land, disc: cavities <= 2 ? 0 : 2 * Math.ceil(inner) + 8 } };
  }

  const pitch = breadth + web;
  const aside = cavities > 4 ? lane / 2 - LANE_EDGE : 0;
  const apart = cavities > 8 ? lane + 2 * depth + back : 0;
  const spread = cavities > 8 ? Math.max(0, BAR + 2 * Math.abs(shift) - web) / 2 : 0;
  const steps: [number, number][] = [
    [apart / 2, 0],
    [cavities > 4 ? pitch + spread : 0, 90],
    [aside, 0],
    [pitch / 2, 90],
  ];
  const { trunk, ends } = fork(steps.filter(([length]) => length > 0));
  const approach = lane / 2 - aside + depth / 2;
  const frames = ends.flatMap(([x, y]) => {
    const outwards = Math.sign(x - (Math.sign(x) * apart) / 2);
    return (aside > 0 ? [outwards] : [1, -1]).map((way) => cell(turned(way > 0 ? 0 : 180, [x, y]), approach));
  });
  return {
    frames,
    trunk: trunk.map(({ length, frames }) => ({ length, frames: frames.map((frame) => compose(whole, frame)) })),
    approach,
    land: { length: 2 * Math.max(...ends.map(([, y]) => y)) + 40, apart, bar: apart > 0 ? BAR : 0, disc: 0 },
  };
}

import type { Assembly } from "@toolroom/assembly";
import { ID, type NewObject, type Point2, toDegrees } from "@toolroom/model";
import { weigh } from "../ejection/lifting.ts";
import { axisAlign, mate, type NewPart, numbers, part } from "../proposal/objects.ts";
import { type Fitter, firstOf, freeAmong, opposite, type Plate, partingPlateOf, plateOf } from "./site.ts";

/** Something that is screwed to a side of the mould. Its X runs along the side, and its Y towards the nozzle. */
interface Fixture {
  /** What it covers: from and to along the side, and from and to in the mould's height. */
  along: [number, number];
  heights: [number, number];
  holes: { along: number; z: number; d: number }[];
}

/** The way out of each side, in plan. The long ones lead, since the clamp plates overhang them. */
const SIDES = { right: [1, 0], left: [-1, 0], rear: [0, 1], front: [0, -1] };
type Side = keyof typeof SIDES;
const EACH_SIDE = Object.keys(SIDES) as Side[];

/** `along` is from the side's middle, as the fixture's X runs. */
type Spot = { side: Side; along: number };

/** In plan: a place along a side, and `out` from the mould's axis. */
function placeOn(side: Side, along: number, out: number): Point2 {
  const [x, y] = SIDES[side];
  return [x * out - y * along, y * out + x * along];
}

/** mm between the places that are tried, and between the points at which one is tested. */
const STEP = 4;

/** The free spot that is nearest to the middle of a side, on all these sides at once. They are one, or opposite. */
function spotOn(assembly: Assembly, { max }: Plate, { along, heights, holes }: Fixture, sides: Side[]) {
  const isFree = freeAmong(assembly);
  const [face, half] = SIDES[sides[0]][0] === 0 ? [max[1], max[0]] : max;
  const steps = (from: number, to: number) =>
    Array.from({ length: Math.ceil((to - from) / STEP) + 1 }, (_, i) => Math.min(to, from + i * STEP));
  const fits = ({ side, along: at }: Spot) =>
    steps(...along).every((u) =>
      [2, 14].every((out) => isFree(placeOn(side, at + u, face + out), [[0, ...heights]])),
    ) &&
    holes.every(({ along: u, z, d }) =>
      steps(0, 2 * d + 8).every((depth) =>
        isFree(placeOn(side, at + u, face - depth), [[d / 2, z - d / 2, z + d / 2]]),
      ),
    );
  const at = steps(Math.ceil(STEP - half - along[0]), Math.floor(half - STEP - along[1]))
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .find((each) => sides.every((side) => fits({ side, along: each })));
  return at === undefined ? undefined : { side: sides[0], along: at };
}

function seatedAt(plate: string, { side, along }: Spot, z: string): Pick<NewPart, "mates" | "place"> {
  const [[x, y], [u, v]] = [placeOn(side, along, 0), SIDES[side]];
  return {
    mates: { seat: mate("seat", plate, side) },
    place: { ...numbers({ x, y, rx: 90, rz: toDegrees(Math.atan2(u, -v)) }), z },
  };
}

/** A part with a screw at each of these places on it. */
const screwedOn = (host: NewPart, size: string, places: { x: string; y: string }[]): NewObject[] => [
  host,
  ...places.map((at, i) =>
    part(`${host.id}-screw-${i + 1}`, `${host.name} screw ${i + 1}`, host.parent ?? "", "cap-screw", {
      size,
      pattern: host.pattern,
      params: { sink: "0", grip: `[${host.id}]::thickness`, room: "2 * d + 2" },
      mates: { seat: mate("seat", host.id, "lid"), axis: axisAlign(host.id, { ...at, flip: true }) },
    }),
  ),
];

/** mm: half its width, and where the screws of the counter and of its striker are, from their plates' faces. */
const COUNTER = { half: 24, screw: 17, counter: 15, striker: -8 };

/** On the A plate, with the block that presses its plunger on the plate opposite. */
export const shotCounter: Fitter = (assembly) => {
  const [fixed, moving] = [plateOf(assembly, ID.aPlate), partingPlateOf(assembly)];
  if (!fixed || !moving) return [];
  const { half, screw, counter, striker } = COUNTER;
  const levels = [fixed.min[2] + counter, moving.max[2] + striker];
  const fixture: Fixture = {
    along: [-half, half],
    heights: [levels[1] + striker, levels[0] + counter],
    holes: levels.flatMap((z) => [-screw, screw].map((along) => ({ along, z, d: 4 }))),
  };
  const spot = firstOf(EACH_SIDE, (side) => spotOn(assembly, fixed, fixture, [side]));
  if (!spot) return [];
  const screws = (y: number) => [-screw, screw].map((x) => ({ x: `${x}`, y: `${y}` }));
  const body = part("shot-counter", "Shot counter", ID.fixedHalf, "shot-counter", {
    variant: "counter",
    params: { gap: "[base]::gap" },
    ...seatedAt(fixed.id, spot, `[${fixed.id}]::bottom_z`),
  });
  const block = part("counter-striker", "Counter striker", ID.movingHalf, "shot-counter", {
    variant: "striker",
    ...seatedAt(moving.id, spot, `[${moving.id}]::top_z`),
  });
  return [...screwedOn(body, "M4", screws(counter)), ...screwedOn(block, "M4", screws(striker))];
};

/** Each is shown parked on the B plate, as the mould runs. Swung up about its first screw, it reaches a thread in the A plate. */
export const transportStraps: Fitter = (assembly) => {
  const [fixed, moving] = [ID.aPlate, ID.bPlate].map((id) => plateOf(assembly, id));
  const sizes = assembly.item("generic/transport-strap")?.sizes ?? [];
  const { mass } = weigh(assembly, assembly.byRole("plate"));
  const size = sizes.find(({ values }) => values.load >= mass) ?? sizes.at(-1);
  if (!fixed || !moving || !size) return [];
  const { d, width } = size.values;
  const inset = width / 2 + 4;
  const [low, high] = [moving.max[2] - inset, fixed.min[2] + inset];
  const pitch = high - low;
  const fixture: Fixture = {
    along: [-width / 2, pitch + width / 2],
    heights: [low - width / 2, high + width / 2],
    holes: [
      { along: 0, z: low, d },
      { along: pitch, z: low, d },
      { along: 0, z: high, d },
    ],
  };
  const found = firstOf([EACH_SIDE.slice(0, 2), ...EACH_SIDE.map((side) => [side])], (sides) => {
    const spot = spotOn(assembly, fixed, fixture, sides);
    if (!spot) return undefined;
    const [id, name] = ["transport-strap", "Transport strap"];
    const patterns = sides.length > 1 ? [opposite(id, name)] : [];
    const strap = part(id, name, ID.movingHalf, id, {
      size: size.name,
      pattern: patterns[0]?.id,
      params: { pitch: `[a-plate]::bottom_z - [b-plate]::top_z + ${2 * inset}` },
      ...seatedAt(moving.id, spot, `[b-plate]::top_z - ${inset}`),
    });
    const screws = ["0", `[${id}]::pitch`].map((x) => ({ x, y: "0" }));
    return [...patterns, ...screwedOn(strap, size.name, screws)];
  });
  return found ?? [];
};

import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  boxCentre,
  boxesOverlap,
  boxOfPoints,
  type CatalogItem,
  formatNumber,
  ID,
  type NewObject,
  SKIN,
  threadRunOut,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { planMargin, realBox } from "../../plan-box.ts";
import { weigh } from "../lifting.ts";
import { eyeBolt } from "../parts.ts";
import { fittings, type Room, roomAmong } from "../room.ts";

/** A bolt is rated for this many times the estimated mass. */
const MARGIN = 1.25;
/** mm of steel between its thread and any pocket. */
const WEB = 3;

type Bolt = CatalogItem["sizes"][number]["values"];

interface Spot {
  plate: Instance;
  x: number;
  z: number;
  /** From the line through the centre of gravity. */
  miss: number;
}

const between = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor(to - from) + 1) }, (_, i) => from + i);

/** The place on the plates' ends, at the `end` of Y, that is nearest to over `centre` and has solid steel for the thread. */
function spotFor(
  plates: Instance[],
  centre: Vec3,
  end: number,
  { d, collar, outside: ring, tap_drill, thread_length }: Bolt,
  room: Room,
  outside: Box[],
) {
  const drilled = thread_length + threadRunOut({ pitch: d - tap_drill }, tap_drill);
  const spots = plates.flatMap((plate): Spot[] => {
    const { min, max } = realBox(plate);
    // The collar bears on one plate, or the halves could not part.
    const [low, high] = [min[2] + collar / 2, max[2] - collar / 2];
    const levels = low <= high ? [Math.min(high, Math.max(low, centre[2])), ...between(low, high)] : [];
    return [0, -10, 10, -20, 20, -30, 30, -45, 45].flatMap((x) =>
      levels.map((z) => ({ plate, x, z, miss: Math.hypot(x - centre[0], z - centre[2]) })),
    );
  });
  return spots
    .sort((a, b) => a.miss - b.miss)
    .find(({ plate, x, z }) => {
      const box = realBox(plate);
      const [face, reach] = [end > 0 ? box.max[1] : box.min[1], d / 2 + WEB];
      const head = (width: number, thickness: number, from: number, to: number): Box =>
        boxOfPoints([
          [boxCentre(box)[0] + x - width / 2, face + end * from, z - thickness / 2],
          [boxCentre(box)[0] + x + width / 2, face + end * to, z + thickness / 2],
        ]);
      // Its collar, and the wide part of its ring.
      const taken = [head(collar, collar, 0, ring / 3), head(ring, collar / 2, ring / 3, ring)];
      if (outside.some((other) => taken.some((own) => boxesOverlap(own, other, SKIN)))) return false;
      // From the floor outwards, since pockets lie inside. Room shrinks by at most 1 mm a step, so spare room skips steps.
      for (let depth = Math.floor(drilled + WEB); depth >= 0; ) {
        const spare = room(boxCentre(box)[0] + x, face - end * depth, z - reach, z + reach) - reach;
        if (spare < 0) return false;
        depth -= Math.max(1, Math.floor(spare));
      }
      return true;
    });
}

/**
 * One bolt lifts the closed mould, as nearly over its centre of gravity as a thick plate allows. The other half gets
 * one too, for when the mould is apart. Both are on one end of its length, which leaves the long sides to the hoses.
 */
export function proposeEyeBolts(assembly: Assembly, springRadius: number): NewObject[] {
  const plates = assembly.byRole("plate");
  const whole = weigh(assembly, plates);
  const sizes = assembly.item("generic/eye-bolt")?.sizes ?? [];
  const size = sizes.find(({ values }) => values.load >= MARGIN * whole.mass && values.d >= 10) ?? sizes.at(-1);
  if (!size) return [];
  const pockets = roomAmong(assembly, fittings(assembly));
  const springs = assembly.instances
    .filter(({ object }) => object.id === ID.returnPin)
    .map(({ frame }) => frame.origin);
  const room: Room = (x, y, from, to) =>
    Math.min(
      pockets(x, y, from, to),
      ...springs.map(([u, v]) => (from < 0 ? Math.hypot(x - u, y - v) - springRadius : Infinity)),
    );
  const hosts = plates.filter(({ id }) => id === ID.aPlate || id === ID.bPlate || id === ID.supportPlate);
  // Such as a core drive's motor.
  const block = unionBox(hosts.map(realBox));
  const outside = fittings(assembly)
    .map(realBox)
    .filter((box) => planMargin(block, box) < -SKIN);
  const isFixed = (plate: Instance) => realBox(plate).min[2] >= 0;

  const [best] = [1, -1]
    .flatMap((end) => {
      const main = spotFor(hosts, whole.centre, end, size.values, room, outside);
      if (!main) return [];
      const isOther = (plate: Instance) => isFixed(plate) !== isFixed(main.plate);
      const other = spotFor(
        hosts.filter(isOther),
        weigh(assembly, plates.filter(isOther)).centre,
        end,
        size.values,
        room,
        outside,
      );
      return { end, main, other, cost: main.miss + (other ? other.miss / 4 : 100) };
    })
    .sort((a, b) => Math.round(a.cost - b.cost));
  if (!best) return [];

  const bolt = (id: string, name: string, { plate, x }: Spot, z: string): NewObject => ({
    id,
    ...eyeBolt(name, size.name, plate.object, best.end > 0 ? "rear" : "front", x, z),
  });
  const { main, other } = best;
  const fromBottom = ({ plate, z }: Spot) => `[${plate.id}]::bottom_z + ${formatNumber(z - realBox(plate).min[2], 1)}`;
  const { min, max } = realBox(main.plate);
  const half = size.values.collar / 2;
  const isUnhindered = main.z === Math.min(max[2] - half, Math.max(min[2] + half, whole.centre[2]));
  const overCentre = `clamp(round([plate-stack]::centre_z, 0.5), [${main.plate.id}]::bottom_z + collar / 2, [${main.plate.id}]::top_z - collar / 2)`;
  return [
    bolt("eye-bolt", "Eye bolt", main, isUnhindered ? overCentre : fromBottom(main)),
    ...(other
      ? [bolt("half-eye-bolt", `Eye bolt, ${isFixed(other.plate) ? "fixed" : "moving"} half`, other, fromBottom(other))]
      : []),
  ];
}

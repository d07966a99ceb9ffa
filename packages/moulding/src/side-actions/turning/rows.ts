import { type Assembly, type Instance, processIn } from "@toolroom/assembly";
import { copyIdOf, formatNumber, groupBy, ID, localPoint, type NewObject, placePoint } from "@toolroom/model";
import { axisAlign, planeAlign } from "../../proposal/objects.ts";
import { GEARS, motorTorque, torqueOn } from "./strength.ts";
import { centreDistance, STACK, wormDrive } from "./worm-parts.ts";

/** mm across a motor's flange, with room beside it. */
const MOTOR = 90;

export const madeOf = ({ instances }: Assembly, item: string): Instance[] =>
  instances.filter((part) => part.item.id === `generic/${item}`);

/** The core on whose axis a wheel or a nut sits. */
export const coreUnder = (assembly: Assembly, { object, id }: Instance): Instance | undefined =>
  assembly.instances.find((core) => core.object.id === object.mates.axis?.target && copyIdOf(core.id) === copyIdOf(id));

/** N·mm to break a core loose. */
export function torqueIn(assembly: Assembly, core: Instance): number {
  const [crest = 0, engaged = 0] = assembly.values(core.object.id, "crest", "engaged");
  const process = processIn(assembly);
  return process ? torqueOn(crest, engaged, assembly.impression?.measures?.wall ?? 0, process) : 0;
}

/** N·m that these wheels take at their worm. */
export const loadOf = (assembly: Assembly, wheels: Instance[]): number =>
  wheels.reduce((sum, wheel) => {
    const core = coreUnder(assembly, wheel);
    return sum + (core ? motorTorque(torqueIn(assembly, core), assembly.value(core.object.id, "d") ?? 0) : 0);
  }, 0);

/** Whether a worm's thread runs past a wheel, at the right distance. */
export function meshes(assembly: Assembly, worm: Instance, wheel: Instance, distance: number): boolean {
  const [span = 0, offset = 0] = assembly.values(worm.object.id, "span", "offset");
  const [x, y, z] = localPoint(worm.frame, placePoint(wheel.frame, [0, 0, STACK.worm - STACK.wheel]));
  return x > -span - 5 && x < 5 && Math.abs(z) < 1 && Math.abs(Math.abs(y - offset) - distance) < 0.1;
}

/** A worm along the mould for each row of upright cores, whichever cavities they are in. Its motor is on the B plate's upper end, or its lower where two would meet. */
export function proposeWorms(assembly: Assembly): NewObject[] {
  const upright = madeOf(assembly, "worm-wheel").filter(({ frame }) => Math.abs(frame.z[2]) > 0.999);
  const rows = [...groupBy(upright, ({ frame }) => formatNumber(frame.origin[0], 1)).values()];
  let [before, end] = [Infinity, 1];
  return rows
    .sort(([a], [b]) => b.frame.origin[0] - a.frame.origin[0])
    .flatMap((row, i) => {
      const [x] = row[0].frame.origin;
      const apart = ((assembly.value(row[0].object.id, "pitch") ?? 0) + GEARS.worm) / 2;
      // It passes on the inner side, away from the return pins, unless another row is too near.
      const side = x < 0 === Math.abs(x) - apart > MOTOR / 2 ? 1 : -1;
      end = end > 0 && Math.abs(before - (x + side * apart)) < MOTOR ? -1 : 1;
      before = x + side * apart;
      const wheels = row.toSorted((a, b) => end * (a.frame.origin[1] - b.frame.origin[1]));
      const [first, last] = [wheels[0], wheels[wheels.length - 1]];
      const [id, name, wheel] = [`core-drive-${rows.length - i}`, `Core drive ${rows.length - i}`, last.object.id];
      const copy = copyIdOf(last.id);
      const worm = {
        params: {
          span: formatNumber(Math.abs(last.frame.origin[1] - first.frame.origin[1])),
          // At the upper end, its own Y is the mould's −X.
          offset: `${side * end > 0 ? "-" : ""}${centreDistance(wheel)}`,
          reach: `[b-plate]::length / 2 ${end > 0 ? "-" : "+"} at_y`,
        },
        mates: {
          seat: { ...planeAlign("face", wheel, "face", String(STACK.worm - STACK.wheel)), kind: "mate" as const, copy },
          axis: { ...axisAlign(wheel, { flip: true }), copy },
        },
        place: { rz: String(90 * end) },
      };
      return [
        { id, type: "group" as const, name, parent: ID.movingHalf },
        ...wormDrive(id, name, id, worm, loadOf(assembly, wheels), "face"),
      ];
    });
}

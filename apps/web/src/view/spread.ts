import type { Assembly, Instance } from "@toolroom/assembly";
import {
  boxCentre,
  boxSize,
  copyIdOf,
  ID,
  isColdFeed,
  LAYOUT_ID,
  PRODUCT_ID,
  placeBox,
  type Role,
  unionBox,
} from "@toolroom/model";
import type { State } from "../project/state.ts";

/** How far each instance, and the product, is moved along Z. */
export type Lifts = Map<string, number>;

/** Whether a view of one half leaves a part out. The product and the melt stay on the moving half, as they do in the press. */
export function isInOtherHalf({ assembly, spread, isolated }: State, id: string): boolean {
  if (isolated || (spread !== "fixedHalf" && spread !== "movingHalf")) return false;
  const instance = assembly.instance(id);
  const half = instance && !isColdFeed(instance) ? (assembly.groupRole(id) ?? sideOf(instance)) : "moving";
  return (half === "fixed") !== (spread === "fixedHalf");
}

const sideOf = (instance: Instance) => (boxCentre(boxOf(instance))[2] > 0 ? "fixed" : "moving");

const GEAR: Role[] = ["slide", "angle-pin", "slide-retainer", "cylinder", "drive"];

const HOT_RUNNER: Role[] = ["hot-fitting", "valve"];

const boxOf = ({ frame, shape }: Instance) => placeBox(frame, shape.box);

/** The mould's plan, which sets the scale of every gap. */
const spanOf = ({ instances }: Assembly): number => Math.max(...boxSize(unionBox(instances.map(boxOf))).slice(0, 2), 0);

/** The fixed half is raised far enough to see the product on the core from above. */
export function opened(assembly: Assembly): Lifts {
  const daylight = 0.5 * spanOf(assembly) + (assembly.impression?.box.max[2] ?? 0);
  return new Map(assembly.instances.map(({ id }) => [id, assembly.groupRole(id) === "fixed" ? daylight : 0]));
}

/** How far each slide's head and body have moved in plan once the mould is open. */
export function withdrawn(assembly: Assembly): Map<string, [x: number, y: number]> {
  const heads = assembly.instances.filter(
    ({ item, object }) => item.action === "slide" && (object.pattern ?? LAYOUT_ID) === LAYOUT_ID,
  );
  return new Map(
    heads.flatMap((head) => {
      const travel = assembly.value(head.object.id, "travel") ?? 0;
      const carried = assembly.instances.filter(
        ({ id, object }) =>
          copyIdOf(id) === copyIdOf(head.id) &&
          Object.values(object.mates).some(({ target }) => target === head.object.id),
      );
      return [head, ...carried].map(({ id }) => [id, [head.frame.x[0] * travel, head.frame.x[1] * travel]]);
    }),
  );
}

/** Plates part in their order; every other part goes with the one that it is seated in, and is drawn out of it. */
export function exploded(assembly: Assembly, amount: number): Lifts {
  const gap = 0.3 * amount * spanOf(assembly);
  const height = (instance: Instance) => boxCentre(boxOf(instance))[2];
  const plates = assembly.byRole("plate");
  const levels = [...new Set(plates.map(height))];
  const hotPlate = assembly.instance("manifold-plate") ?? assembly.instance(ID.topClamp);
  const first = new Map(assembly.instances.toReversed().map((instance) => [instance.object.id, instance]));

  const liftOf = (instance: Instance): number => {
    const { item, object, frame, role, half } = instance;
    const z = height(instance);
    if (half) return (half === "cavity" ? 0.9 : -0.7) * gap;
    // The melt stays with the products, and all else that lies on the parting goes with its half's inserts.
    if (isColdFeed(instance)) return 0;
    // A hot runner comes out of its plate in one piece.
    if (HOT_RUNNER.includes(role) || item.hot) return (hotPlate ? liftOf(hotPlate) : 0) + 0.5 * gap;
    if (item.fills === "air" || role === "insert")
      return (assembly.groupRole(instance.id) === "fixed" ? 0.9 : -0.7) * gap;
    // A side action's parts are mated to one another, not seated in the plate that holds them.
    if (item.action || GEAR.includes(role)) return (assembly.groupRole(instance.id) === "fixed" ? 0.6 : -0.4) * gap;
    if (role === "plate")
      return (
        Math.sign(z) * gap * (1.7 + levels.filter((other) => other * z > 0 && Math.abs(other) < Math.abs(z)).length)
      );
    const seat = Object.values(object.mates).find(
      ({ kind, marker }) => kind !== "axis_align" && !/^(mid_|left|right|front|rear)/.test(marker),
    );
    const host = first.get(seat?.target ?? "");
    if (!seat || !host) return 0;
    // A screw or a flush head went in along its own axis, and comes out against it; a part that stands on a face lifts off.
    const wentIn = role === "screw" || seat.kind === "plane_align";
    return liftOf(host) + frame.z[2] * gap * (wentIn ? -0.65 : 0.35);
  };
  return new Map([
    [PRODUCT_ID, 0],
    ...assembly.instances.map((instance): [string, number] => [instance.id, liftOf(instance)]),
  ]);
}

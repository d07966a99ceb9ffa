import type { ExactSolid } from "@toolroom/brep";
import { type FaceSpot, faceSpotsOf } from "@toolroom/brep/survey";
import { verticalRays } from "@toolroom/geometry";
import {
  add,
  type BuiltPart,
  boxHolds,
  type FaceUse,
  type Form,
  type Frame,
  formBox,
  formFrame,
  framesOf,
  IdentityMemo,
  invert,
  localPoint,
  type Mesh,
  memoized,
  offOutline,
  type Pocket,
  placeDirection,
  placePoint,
  scale,
  type Vec3,
} from "@toolroom/model";
import { builtRecipes } from "../../steel/recipe.ts";
import type { Drawn } from "../drawings/drawing-set.ts";
import { mouldingGroupOf } from "../drawings/list.ts";
import { sagOf } from "./true-edges.ts";

/** mm out of a face at which to look for what it was cut for. */
const REACH = 0.05;
/** The share of a normal along a hole's axis above which a face is the hole's floor, and not its wall. */
const FLOOR = 0.5;

type Test = (spot: FaceSpot) => boolean;

const beyond = ({ at, normal }: FaceSpot, mm: number): Vec3 => add(at, scale(normal, mm));

/** In the form's own axes. The kinds that make no fit, thread or water line are taken as their boxes. */
function formHolds(form: Form, point: Vec3): boolean {
  if (!boxHolds(formBox({ ...form, frame: undefined }), point)) return false;
  const [x, y, z] = [point[0] - form.x, point[1] - form.y, point[2]];
  if (form.kind === "prism") return offOutline(form.outline, x, y) <= 0;
  if (form.kind !== "round") return true;
  return form.profile.slice(1).some(([upper, to], i) => {
    const [lower, from] = form.profile[i];
    return z >= from && z < to && 2 * Math.hypot(x, y) < lower + ((upper - lower) * (z - from)) / (to - from);
  });
}

const pocketUse = ({ purpose, fit }: Form): FaceUse | undefined =>
  purpose === "thread" || purpose === "water" ? purpose : purpose === "fit" || fit ? "fit" : undefined;

function inPockets(pockets: Pocket[], use: FaceUse): Test {
  const own = pockets.flatMap((pocket) =>
    pocketUse(pocket.form) === use ? { form: pocket.form, toForm: invert(formFrame(pocket)) } : [],
  );
  return (spot) =>
    own.some(
      ({ form, toForm }) =>
        (use === "water" || Math.abs(placeDirection(toForm, spot.normal)[2]) < FLOOR) &&
        formHolds(form, placePoint(toForm, beyond(spot, REACH))),
    );
}

/**
 * Tells what each face of a part is for, by what lies just outside it in the closed mould. It remembers, since a part is
 * written into the whole mould and then into a file of its own.
 */
export const faceUses = memoized(({ assembly, build, meshOf }: Drawn) => {
  const recipeOf = builtRecipes(assembly, meshOf);
  const sides = new Map(assembly.instances.map((instance) => [instance.id, mouldingGroupOf(instance)]));
  const products = build.products.flatMap((each) => framesOf(build, each).map((frame) => ({ ...each, frame })));
  const reach = Math.max(REACH, sagOf(build));
  const raysOf = memoized((mesh: Mesh) => verticalRays(mesh));
  const known = new IdentityMemo<Promise<(FaceUse | undefined)[]>>();

  function holds({ mesh: hash, frame }: { mesh: string; frame: Frame }, point: Vec3): boolean {
    const [x, y, z] = localPoint(frame, point);
    return raysOf(meshOf(hash))(x, y).some(([from, to]) => z > from && z < to);
  }

  async function usesOf(part: BuiltPart, solid: ExactSolid): Promise<(FaceUse | undefined)[]> {
    const pockets = recipeOf(part)?.cuts.flatMap((cut) => cut.pockets) ?? [];
    const side = sides.get(part.id);
    const facing = side ? build.parts.filter(({ id }) => (sides.get(id) ?? side) !== side) : [];
    const against = (others: Parameters<typeof holds>[0][]) => (spot: FaceSpot) =>
      others.some((other) => holds(other, placePoint(part.frame, beyond(spot, reach))));
    const holes = (["thread", "fit", "water"] as const).map((use) => ({ use, test: inPockets(pockets, use) }));
    return (await faceSpotsOf(solid)).map((spots) => {
      // A face that moulds anywhere is polished as one, and a hole that only grazes a face does not decide its use.
      if (spots.some(against(products))) return "moulding";
      const hole = holes.find(({ test }) => 2 * spots.filter(test).length > spots.length);
      return hole?.use ?? (spots.some(against(facing)) ? "parting" : undefined);
    });
  }

  return (part: BuiltPart, solid: ExactSolid) => known.get(solid, [part.id], () => usesOf(part, solid));
});

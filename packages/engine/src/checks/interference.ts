import { cuts, type Instance, limitOf, relativeFrame } from "@toolroom/assembly";
import { formSolid, type Kernel, placeSolid, type Solid, toMesh, withKernel } from "@toolroom/geometry";
import {
  type Box,
  boxCentre,
  boxesOverlap,
  defineRules,
  type Facts,
  type Finding,
  type Form,
  formatNumber,
  formBox,
  placeBox,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { type HashedMesh, hashed, keyOf } from "../cache/cache.ts";
import type { Steel } from "../steel/cut-steel.ts";
import type { Blank, PocketedPart } from "../steel/part.ts";
import type { Evidence, SolidCheck } from "./solid-check.ts";

/** A pin and its bush overlap by their facets. Anything thicker than this, in millimetres, is real. */
const FACET_NOISE = 0.03;
const MAX_REPORTED = 50;

/** In the coordinates of the first of the two solids. */
interface Overlap {
  volume: number;
  /** Of its thickest piece. */
  thickness: number;
  at: Vec3;
  solid?: HashedMesh;
}

/** A finding, with the steel that it is about in the coordinates of its first part. */
export interface Collision {
  finding: Finding;
  solid?: HashedMesh;
}

/** Pairs whose boxes overlap, by a sweep along X. */
function* neighbours(placed: PocketedPart[]): Generator<[PocketedPart, PocketedPart]> {
  const boxed = placed
    .map((part): [PocketedPart, Box] => [part, placeBox(part.instance.frame, part.blank.box)])
    .sort(([, a], [, b]) => a.min[0] - b.min[0]);
  for (const [i, [part, box]] of boxed.entries())
    for (let j = i + 1; j < boxed.length && boxed[j][1].min[0] < box.max[0]; j++)
      if (boxesOverlap(box, boxed[j][1], FACET_NOISE)) yield [part, boxed[j][0]];
}

const isAdded = ({ shape }: Instance) => shape.features.some(({ cut }) => !cut);
const isSplit = (part: Instance) => (part.half || part.item.action) && !isAdded(part);
const isTaken = (source: Instance, host: Instance) => cuts(source, host) && !host.item.action;

/** A part lies within the pocket that it cuts, and the split has been verified, so these pairs cannot meet. */
function areKeptApart(a: Instance, b: Instance): boolean {
  const areHalves = a.half && b.half && a.half !== b.half;
  if (a.item.action || b.item.action) return isTaken(a, b) || isTaken(b, a) || Boolean(isSplit(a) && isSplit(b));
  return cuts(a, b) || cuts(b, a) || Boolean(areHalves && !isAdded(a) && !isAdded(b));
}

/** Twice the volume over the area is a sheet's thickness. */
const thicknessOf = (piece: Solid): number => (2 * piece.volume()) / piece.surfaceArea();

const mm3 = (volume: number): string => `${formatNumber(volume, volume < 10 ? 1 : 0)} mm³`;

const interfering = defineRules("error", "interference", {
  overlap: ({ name, other, volume }: Facts<"volume">) =>
    `${name} runs into ${other} by ${mm3(volume)}. Move or resize one of them, or let one pocket the other.`,
  "too-many": () => `More parts collide than the ${MAX_REPORTED} pairs listed. Mend those to see the rest.`,
});

const breached = defineRules("error", "breach", {
  "by-pocket": ({ name, volume }: Facts<"volume">) =>
    `The pocket for ${name} breaks into the impression by ${mm3(volume)}. Move or shorten it.`,
  "by-feature": ({ name, volume }: Facts<"volume">) =>
    `A form feature of ${name} breaks into the impression by ${mm3(volume)}. Move or shorten it.`,
});

const OVERLAPS = resultKind<Overlap>();

/** Steel where other steel already is. */
export function collisionsIn({ cache, assembly, steel, checkpoint }: Evidence): Collision[] {
  const allowed = limitOf(assembly, "interference");
  const collisions: Collision[] = [];
  for (const [a, b] of neighbours(steel.parts)) {
    const [first, second] = [a.instance, b.instance];
    if (areKeptApart(first, second)) continue;
    checkpoint();
    const frame = relativeFrame(first.frame, second.frame);
    const between = (one: Blank, other: Blank) =>
      overlapOf(cache, keyOf(one.key, other.key, frame), (kernel) =>
        one.make(kernel).intersect(placeSolid(other.make(kernel), frame)),
      );
    // Blanks are simple and seldom change, so they settle most pairs. Only where they meet can a pocket matter.
    if (between(a.blank, b.blank).volume === 0) continue;
    const { volume, thickness, at, solid } = between(a.finished, b.finished);
    if (thickness <= allowed) continue;
    if (collisions.length === MAX_REPORTED) return [...collisions, { finding: interfering("too-many", [], {}) }];
    const where = { at: placePoint(first.frame, at), excess: volume };
    collisions.push({ finding: interfering("overlap", [first, second], { volume }, where), solid });
  }
  return collisions;
}

/**
 * A pocket that opens into the impression would fill with plastic, and so would a form feature
 * cut into an insert. Pockets meant for one insert alone are meant to open there.
 */
export const breaches: SolidCheck = ({ cache, formed, steel }) =>
  formed?.inserts.cores.flatMap((core) => breachesOf(cache, steel, formed.impression, core)) ?? [];

function breachesOf(cache: ResultCache, { sources, parts }: Steel, impression: Blank, core: Instance): Finding[] {
  const box = placeBox(core.frame, impression.box);
  const breachBy = (instance: Instance, forms: Form[], rule: "by-pocket" | "by-feature"): Finding[] => {
    const frame = relativeFrame(core.frame, instance.frame);
    const breach = forms
      .filter(
        (form) => form.only === undefined && boxesOverlap(placeBox(instance.frame, formBox(form)), box, FACET_NOISE),
      )
      .map((form) =>
        overlapOf(cache, keyOf(impression.key, form, frame), (kernel) =>
          impression.make(kernel).intersect(formSolid(kernel, { form, frame })),
        ),
      )
      .find((overlap) => overlap.volume > 0);
    if (!breach) return [];
    const { volume, at } = breach;
    return [breached(rule, [instance], { volume }, { at: placePoint(core.frame, at), excess: volume })];
  };
  return [
    ...sources.flatMap(({ instance, box: reach }) =>
      cuts(instance, core) && boxesOverlap(reach, box) ? breachBy(instance, instance.shape.virtual, "by-pocket") : [],
    ),
    ...parts.flatMap(({ instance }) =>
      instance.half ? breachBy(instance, instance.shape.features, "by-feature") : [],
    ),
  ];
}

function overlapOf(cache: ResultCache, key: string, intersect: (kernel: Kernel) => Solid): Overlap {
  return cache.get(OVERLAPS, key, () =>
    withKernel((kernel) => {
      const pieces = intersect(kernel)
        .decompose()
        .filter((piece) => thicknessOf(piece) > FACET_NOISE);
      if (pieces.length === 0) return { volume: 0, thickness: 0, at: [0, 0, 0] };
      const all = kernel.Manifold.union(pieces);
      return {
        volume: all.volume(),
        thickness: Math.max(...pieces.map(thicknessOf)),
        at: boxCentre(pieces[0].boundingBox()),
        solid: hashed(toMesh(all)),
      };
    }),
  );
}

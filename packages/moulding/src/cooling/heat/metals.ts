import { type Assembly, type Instance, likelyMetal, metalsOf, relativeFrame } from "@toolroom/assembly";
import { formMesh, meshBox, placeMesh, type Stretch } from "@toolroom/geometry";
import {
  type Box,
  conductivityOf,
  type Form,
  type Frame,
  formFrame,
  type Mesh,
  USUAL_CONDUCTIVITY,
  unionBox,
} from "@toolroom/model";
import { type Piece, pieceOf } from "@toolroom/simulation";
import { insertOf, insertsOf, nearestInsert } from "../../queries.ts";
import { raysOf } from "../../rays.ts";
import { HALVES, type Side } from "../sides.ts";

/** A part that forms the product, in the inserts' coordinates. It has only its own half's share of its forms. */
export interface Forming {
  side: Side;
  frame: Frame;
  forms: Form[];
  /** W/(m·K) */
  conductivity: number;
}

/** The metals round one impression. Each half's reaches on through its plate, but for the `parts` in it. */
export interface Metals {
  halves: Record<Side, number>;
  parts: Forming[];
}

const formingOf = (part: Instance, core: Instance, conductivity: number): Forming => ({
  side: part.half ?? part.item.cutFrom ?? "core",
  frame: relativeFrame(core.frame, part.frame),
  forms: part.shape.real.filter(({ cut }) => !cut),
  conductivity,
});

/** The core pins, sub-inserts and sleeves' pins of the first cavity. */
export function piecesIn(assembly: Assembly): Instance[] {
  const cores = insertsOf(assembly, "core");
  return assembly.instances.filter(
    ({ item, role, frame }) =>
      ((item.cutFrom && !item.strips) || role === "centre-pin") && nearestInsert(cores, frame.origin) === cores[0],
  );
}

/** Those of the first cavity. Absent without both inserts. */
export function metalsIn(assembly: Assembly, materialOf = (part: Instance) => part.material): Metals | undefined {
  const [cavity, core] = HALVES.map((side) => insertOf(assembly, side));
  if (!cavity || !core) return undefined;
  const metals = metalsOf(assembly);
  const of = (part: Instance) => conductivityOf(likelyMetal(metals, materialOf(part)));
  const isSteel = (part: Instance) => of(part) <= USUAL_CONDUCTIVITY.unalloyed;
  const plate = (insert: Instance) => Math.min(of(insert), USUAL_CONDUCTIVITY.unalloyed);
  // A sleeve's pin goes with its ejector, so one of steel in a steel core is taken for part of that.
  const pieces = piecesIn(assembly).filter((part) => part.item.cutFrom || !isSteel(part) || !isSteel(core));
  return {
    halves: { cavity: plate(cavity), core: plate(core) },
    parts: [...[cavity, core].filter((insert) => !isSteel(insert)), ...pieces].map((part) =>
      formingOf(part, core, of(part)),
    ),
  };
}

/** What a half has of an upright line: all on its side of the plastic, or where there is none, of `level`. */
function shareOf(mesh: Mesh, side: Side, x: number, y: number, level: number): Stretch {
  const plastic = raysOf(mesh)(x, y);
  return side === "core" ? [-Infinity, plastic.at(-1)?.[0] ?? level] : [plastic.at(-1)?.[1] ?? level, Infinity];
}

function piecesOfPart(mesh: Mesh, { side, frame, forms, conductivity }: Forming): Piece[] {
  const { min, max } = meshBox(mesh);
  return forms.map((form) => {
    const own = pieceOf(placeMesh(formMesh(form), formFrame({ form, frame })), conductivity);
    // An insert's block ends at the parting level, and its steel goes on to the plastic.
    const isBlock = own.box.min[0] < min[0] && own.box.max[0] > max[0];
    const [from, to] = side === "core" ? [own.box.min[2], max[2]] : [min[2], own.box.max[2]];
    const level = isBlock ? 0 : side === "core" ? to : from;
    const ray: Piece["ray"] = (x, y) => {
      const [low, high] = shareOf(mesh, side, x, y, level);
      const whole = own.ray(x, y).map((stretch): Stretch => (isBlock ? [from, to] : stretch));
      return whole.map(([a, b]): Stretch => [Math.max(a, low), Math.min(b, high)]).filter(([a, b]) => a < b);
    };
    return { ray, conductivity, box: isBlock ? unionBox([own.box, { min, max }]) : own.box };
  });
}

/** Where a part lies in its half, whatever it is made of. */
export const steelOfPart = (mesh: Mesh, part: Instance, core: Instance): Piece[] =>
  piecesOfPart(mesh, formingOf(part, core, 0));

/** They fill `box`, round the impression `mesh`. */
export function piecesOf(mesh: Mesh, box: Box, { halves, parts }: Metals): Piece[] {
  const core: Piece = { box, conductivity: halves.core, ray: () => [[-Infinity, Infinity]] };
  const cavity: Piece = { box, conductivity: halves.cavity, ray: (x, y) => [shareOf(mesh, "cavity", x, y, 0)] };
  return [
    core,
    ...(halves.cavity === halves.core ? [] : [cavity]),
    ...parts.flatMap((part) => piecesOfPart(mesh, part)),
  ];
}

import {
  cross,
  distance,
  dot,
  type Form,
  formBox,
  type Mesh,
  norm,
  normalize,
  type Pocket,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";

/** mm by which a tip may be off a plane and still be taken as one. */
const FLAT = 0.002;
/** The Z of a normal below which a triangle is of the pin's side. */
const UPRIGHT = 0.01;

const levelsOf = (form: Form): number[] =>
  form.kind === "round" && !form.frame ? form.profile.map(([, z]) => z) : [formBox(form).min[2], formBox(form).max[2]];

/**
 * What turns an ejector's forms into its mesh, if the product leaves its tip one plane: no cut for a tip that is
 * left as it was, or one for a tip that is shortened or slanted. Nothing if the tip has a contour.
 */
export function tipCuts(forms: Form[], { positions, indices }: Mesh): Pocket[] | undefined {
  const top = Math.max(...forms.filter(({ cut }) => !cut).flatMap(levelsOf));
  const shoulder = Math.max(...forms.flatMap(levelsOf).filter((z) => z < top - FLAT));
  const tip: { corners: Vec3[]; area: Vec3 }[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [0, 1, 2].map((k) => [...positions.subarray(3 * indices[i + k], 3 * indices[i + k] + 3)] as Vec3);
    const area = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
    if (area[2] > UPRIGHT * norm(area) && corners.some(([, , z]) => z > shoulder + FLAT)) tip.push({ corners, area });
  }
  const points = tip.flatMap(({ corners }) => corners);
  if (points.length === 0) return undefined;
  if (points.every(([, , z]) => Math.abs(z - top) <= FLAT)) return [];

  const { corners, area } = tip.reduce((best, each) => (norm(each.area) > norm(best.area) ? each : best));
  const [origin, z] = [corners[0], normalize(area)];
  if (points.some((point) => Math.abs(dot(subtract(point, origin), z)) > FLAT)) return undefined;
  const x = normalize(subtract([1, 0, 0], scale(z, z[0])));
  const reach = 4 * (top - shoulder + Math.max(...points.map((point) => distance(point, origin))));
  const form: Form = { kind: "block", x: 0, y: 0, width: reach, length: reach, from: 0, to: reach };
  return [{ form, frame: { origin, x, y: cross(z, x), z } }];
}

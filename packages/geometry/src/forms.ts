import { type Form, isConvex, type Mesh, placePoint, type Vec3 } from "@toolroom/model";
import { trianglesOfOutline } from "./outline-triangles.ts";

/** How far a facet may lie inside the true cylinder, in millimetres. */
const CHORD_ERROR = 0.02;

/** A multiple of four, so that a pin turned by right angles still matches its hole facet for facet. */
const facets = (radius: number): number =>
  4 * Math.min(32, Math.max(5, Math.ceil(Math.PI / Math.acos(1 - Math.min(1, CHORD_ERROR / radius)) / 4)));

/** A fit is cut at the middle of its tolerance, outside its circle, so a wide one's facets may lie less far inside. */
export const facetsOf = ({ fit }: Form, radius: number): number => facets(radius) * (fit && radius > 25 ? 2 : 1);

type Ring = [x: number, y: number][];

const polygon = (radius: number, corners: number): Ring =>
  Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * i) / corners;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

/** Joins counter-clockwise rings of equal length, going up. It caps both ends, by default as if convex, or for a ring joins them. */
export function loft(
  { kind, x, y, frame }: Pick<Form, "kind" | "x" | "y" | "frame">,
  levels: Vec3[][],
  cap = levels[0].slice(2).map((_, i) => [0, i + 1, i + 2]),
): { points: Float64Array; indices: Uint32Array } {
  const n = levels[0].length;
  const last = (levels.length - 1) * n;
  const indices: number[] = [];
  const join = (lower: number, upper: number) => {
    for (let i = 0; i < n; i++) {
      const j = (i + 1) % n;
      indices.push(lower + i, lower + j, upper + j, lower + i, upper + j, upper + i);
    }
  };
  for (let start = 0; start < last; start += n) join(start, start + n);
  if (kind === "ring") join(last, 0);
  else for (const [a, b, c] of cap) indices.push(a, c, b, last + a, last + b, last + c);
  const points = new Float64Array(levels.length * n * 3);
  let end = 0;
  for (const ring of levels)
    for (const corner of ring) {
      const own: Vec3 = [x + corner[0], y + corner[1], corner[2]];
      const placed = frame ? placePoint(frame, own) : own;
      for (let k = 0; k < 3; k++) points[end++] = placed[k];
    }
  return { points, indices: new Uint32Array(indices) };
}

function turned(form: Form, profile: [radius: number, z: number][]): [Ring, number][] {
  const corners = facetsOf(form, Math.max(...profile.map(([radius]) => radius)));
  return profile
    .filter(([radius, z], i) => i === 0 || radius !== profile[i - 1][0] || z !== profile[i - 1][1])
    .map(([radius, z]) => [polygon(radius, corners), z]);
}

/** The wire's section, swept along its helix and capped. */
function coilPoints({ diameter, wire, thickness, turns, from, to }: Extract<Form, { kind: "coil" }>): Vec3[][] {
  const steps = Math.ceil(turns * 20);
  return Array.from({ length: steps + 1 }, (_, i) => {
    const [angle, z] = [(2 * Math.PI * turns * i) / steps, from + ((to - from - thickness) * i) / steps];
    const corner = (radius: number, rise: number): Vec3 => [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      z + rise,
    ];
    return [
      corner(diameter / 2 - wire, 0),
      corner(diameter / 2 - wire, thickness),
      corner(diameter / 2, thickness),
      corner(diameter / 2, 0),
    ];
  });
}

function levelsOf(form: Exclude<Form, { kind: "coil" }>): [Ring, number][] {
  const prism = (ring: Ring, ...heights: number[]) => heights.map((z): [Ring, number] => [ring, z]);
  switch (form.kind) {
    case "block": {
      const [u, v] = [form.width / 2, form.length / 2];
      const ring: Ring = [
        [-u, -v],
        [u, -v],
        [u, v],
        [-u, v],
      ];
      return prism(ring, form.from, form.to);
    }
    case "hexagon":
      return prism(polygon(form.flats / Math.sqrt(3), 6), form.from, form.to);
    case "round":
      return turned(
        form,
        form.profile.map(([diameter, z]) => [diameter / 2, z]),
      );
    case "prism":
      return prism(form.outline, form.from, form.to);
    case "ring":
      return turned(
        form,
        form.section.map(([diameter, z]) => [diameter / 2, z]),
      );
    case "ball": {
      const rings = facets(form.radius) / 2;
      return turned(
        form,
        Array.from({ length: rings }, (_, i) => {
          const angle = (Math.PI * (i + 0.5)) / rings;
          return [form.radius * Math.sin(angle), form.z - form.radius * Math.cos(angle)];
        }),
      );
    }
  }
}

/** A form feature as a closed mesh. `place` moves each coordinate triple before it is rounded to float32. */
export function formMesh(form: Form, place?: (points: Float64Array) => void): Mesh {
  const { points, indices } = loft(
    form,
    form.kind === "coil" ? coilPoints(form) : levelsOf(form).map(([ring, z]) => ring.map(([u, v]): Vec3 => [u, v, z])),
    form.kind === "prism" && !isConvex(form.outline) ? trianglesOfOutline(form.outline) : undefined,
  );
  place?.(points);
  return { positions: new Float32Array(points), indices };
}

import { placeMesh } from "@toolroom/geometry";
import { edgesOf } from "./edges.ts";
import type { Seen } from "./solids.ts";

/** A face that leans less than this towards the viewer is seen on edge. */
export const EDGE_ON = 1e-3;

/** A solid's vertices in a view, and for each triangle whether it faces the viewer. */
export interface Turned extends Seen {
  points: Float32Array;
  faces: Uint8Array;
}

export function turned(seen: Seen): Turned {
  const { normals } = edgesOf(seen.mesh);
  const { x, y, z } = seen.frame;
  const faces = new Uint8Array(normals.length / 3);
  for (let i = 0; i < faces.length; i++)
    faces[i] = Number(normals[i * 3] * x[2] + normals[i * 3 + 1] * y[2] + normals[i * 3 + 2] * z[2] > EDGE_ON);
  return { ...seen, points: placeMesh(seen.mesh, seen.frame).positions, faces };
}

/** Twice a triangle's area in the view. */
export const areaOf = (p: Float32Array, a: number, b: number, c: number) =>
  (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);

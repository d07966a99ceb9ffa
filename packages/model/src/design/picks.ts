import { z } from "zod";
import { frameSchema } from "../build/revision.ts";
import { digest } from "../digest.ts";
import { idSchema, text } from "./object.ts";

const figure = z.number().min(-1e9).max(1e9);

/**
 * What a face, an edge or a point of the product is known by: a place on it, the face's normal or the edge's tangent
 * there, and its area or length. It is one stored value, so two people's picks never mix. Its coordinates are those of
 * the product's first file, to which each revision has a `datum`.
 */
export const landmarkSchema = z.tuple([figure, figure, figure, figure, figure, figure, figure]);
export type Landmark = z.output<typeof landmarkSchema>;

export const picksSchema = z.record(idSchema, landmarkSchema);
export type Picks = z.output<typeof picksSchema>;

export type Pickable = "faces" | "edges" | "points";

/** Each under a key that follows from it, so that two people who pick the same face leave one pick. */
export const picksOf = (landmarks: Landmark[]): Picks =>
  Object.fromEntries(landmarks.map((landmark) => [digest(landmark), landmark]));

export const MAX_SURFACE_TRIANGLES = 50_000;

/** A parting surface's file. It is drawn in the coordinates of the product file that had this `datum`. */
export const surfaceFileSchema = z.object({
  asset: z.string().regex(/^[0-9a-f]{64}$/),
  fileName: text,
  datum: frameSchema,
});

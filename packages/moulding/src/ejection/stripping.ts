import type { Instance } from "@toolroom/assembly";
import { type Box, compose, distance, type Form, formBox, invert, placeBox, SKIN } from "@toolroom/model";

/** The stripper ring that is centred on a core, and how far below the parting level its plate reaches. */
export function ringOn(core: Instance, all: Instance[]): { part: Instance; depth: number } | undefined {
  if (core.half !== "core") return undefined;
  const part = all.find(({ item, frame }) => item.strips && distance(frame.origin, core.frame.origin) < SKIN);
  return part && { part, depth: -Math.min(...part.shape.virtual.map((form) => formBox(form).min[2])) };
}

/** Whether a box in a part's coordinates lies where a stripper ring has taken the core's steel away. */
export const isBesideCore = (part: Instance, box: Box, rings: Instance[]): boolean =>
  rings.some(({ frame, shape }) => {
    const { min, max } = placeBox(compose(invert(frame), part.frame), box);
    const rooms = shape.virtual.filter(({ only }) => only === "core").map(formBox);
    return rooms.some((room) => min.every((mm, k) => mm >= room.min[k] - SKIN && max[k] <= room.max[k] + SKIN));
  });

/** The room that a part takes in others. A core under a stripper ring is let into the plate behind the stripper alone. */
export function roomOf(part: Instance, all: Instance[]): Form[] {
  const ring = ringOn(part, all);
  if (!ring) return part.shape.virtual;
  const below = (z: number) => Math.min(z, -ring.depth);
  return part.shape.virtual
    .filter((form) => formBox(form).min[2] < -ring.depth)
    .map((form) =>
      form.kind === "round"
        ? { ...form, profile: form.profile.map(([diameter, z]) => [diameter, below(z)]) }
        : "to" in form
          ? { ...form, to: below(form.to) }
          : form,
    );
}

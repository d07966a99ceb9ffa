import type { Landmark, Pickable, Vec3 } from "@toolroom/model";

/** Where the pointer meets a part, in that part's own coordinates. */
export interface Contact {
  /** An instance's id, or the product's. */
  part: string;
  /** Of a product, the id of that one impression. */
  item?: string;
  at: Vec3;
  /** Absent on a section's cap. */
  normal?: Vec3;
  /** The hash of the mesh that was met, and the number of its triangle. */
  mesh?: string;
  triangle?: number;
}

/** The line of sight through the pointer, in the view's coordinates. */
export interface Sight {
  origin: Vec3;
  direction: Vec3;
  /** The pointer's place across the window, in pixels. */
  across: number;
}

export interface Grip {
  move(sight: Sight): void;
  release(): void;
}

/** Something that a person does by pointing in the view. It may throw an InputError, which is shown. */
export interface Tool {
  prompt: string;
  click?(contact: Contact): void;
  hover?(contact: Contact | undefined): void;
  /** What it has gathered of the product so far. */
  picking?: { what: Pickable; picked: Landmark[] };
  /** The corners of an outline that it is drawing, in the coordinates of the part that it was begun on. */
  sketch?: { on: string; corners: Vec3[] };
  /** Done or Enter, for a tool that gathers several clicks. */
  finish?(): void;
  /** A press on a part, at `point` in the view. With no grip returned, the press orbits as usual. */
  grab?(contact: Contact, point: Vec3, sight: Sight, withShift: boolean): Grip | undefined;
}

/** These two are known to the view itself. The measure has its own hint. */
export const MEASURE_TOOL: Tool = { prompt: "" };
export const BOX_TOOL: Tool = {
  prompt: "Drag to the right for the parts inside a box, to the left for all that it touches.",
};

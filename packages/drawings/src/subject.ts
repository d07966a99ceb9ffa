import type { Box, Face, Layer, Vec3 } from "@toolroom/model";
import type { Pad } from "./marks/pad.ts";
import type { Table } from "./marks/table.ts";
import type { Sight } from "./projection/project.ts";
import type { Solid } from "./projection/solids.ts";

/** A feature that dimensions can hold on to. Its key stays the same while the design changes. */
export interface Landmark {
  key: string;
  box: Box;
  /** A hole's. */
  axis?: number;
}

export interface View extends Sight {
  id: string;
  label: string;
  /** A section's. */
  letter?: string;
  /** It stands beside the first view, on the side that the angle of projection gives. */
  beside?: Face;
  /** The view that it should stay in line with, if not the first. */
  linesUpWith?: string;
  /** In place of `visible`. */
  layer?: Layer;
  /** Drawn faintly beneath it, hiding nothing. */
  context?: Solid[];
  /** Around what it shows, in place of the subject's box. */
  box?: Box;
  /** Adds its tags and dimensions. */
  dress?(pad: Pad, view: View): void;
}

/** All that one drawing shows, before it has a scale or a sheet. */
export interface Subject {
  id: string;
  title: string;
  /** For the title block. */
  facts: [label: string, value: string][];
  box: Box;
  datum: Vec3;
  /** At a smaller scale it could not be read. */
  leastScale: number;
  views: View[];
  /** What a view that a person adds shows, and how it is dressed. */
  added: Pick<View, "solids" | "layer" | "context" | "dress">;
  landmarks: Landmark[];
  tables: Table[];
  notes: string[];
}

/** Which state of the design a drawing is of. */
export interface Stamp {
  project: string;
  version: string;
  approval: string;
  /** When the version was named, as an ISO date. */
  date?: string;
  /** How many errors the design's checks report. */
  errors: number;
}

import type { FieldName, StudyMapName, Vec3 } from "@toolroom/model";

/** How one person looks at a study. */
export interface StudyView {
  map: StudyMapName;
  /** How much of the filling has been played, from 0 to 1. */
  moment: number;
  /** Absent: as much as shows the warp well. */
  exaggeration?: number;
  hasMarks: boolean;
  /** In the inserts' coordinates, so that it stays put from one study to the next. */
  probe?: Vec3;
}

export const FIRST_VIEW: StudyView = { map: "arrival", moment: 1, hasMarks: true };

export const GATE_MAP: FieldName = "gateScore";

export { drawSheets } from "./draw.ts";
export { axesOf, cornersOf } from "./projection/axes.ts";
export type { Solid } from "./projection/solids.ts";
export { INKS, Pages } from "./reports/pages.ts";
export { type ReportHeading, studyReport } from "./reports/study-report.ts";
export type { Stamp, Subject } from "./subject.ts";
export { assemblySubject } from "./subjects/assembly.ts";
export { coolingSubject } from "./subjects/cooling.ts";
export { ejectorSubject } from "./subjects/ejectors.ts";
export {
  type Bore,
  type DrawnHole,
  FACE_AXES,
  type Features,
  type Milling,
  type Slanted,
} from "./subjects/features.ts";
export { partSubject } from "./subjects/part.ts";
export { writeDxf } from "./writers/dxf.ts";
export { writePdf } from "./writers/pdf.ts";
export { writeSvg } from "./writers/svg.ts";

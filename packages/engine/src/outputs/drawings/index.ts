export { INKS, Pages } from "@toolroom/drawings";
export { loadKernel } from "@toolroom/geometry";
export { studyFile } from "../study/study-files.ts";
export { DrawingSet } from "./drawing-set.ts";
export { writeDrawing, writeDrawingBook } from "./files.ts";

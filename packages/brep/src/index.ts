export { type Cascade, withCascade } from "./cascade.ts";
export { exactSolid } from "./exact.ts";
export { placedProduct } from "./product.ts";
export { meshFile } from "./reading/mesh-file.ts";
export { described, readBack } from "./step/described.ts";
export { type ExactSolid, StepFile, type StepProduct } from "./step/file.ts";
export { list, literal, pointRecord, real } from "./step/records.ts";
export { revive, type StoredShape, store } from "./stored.ts";

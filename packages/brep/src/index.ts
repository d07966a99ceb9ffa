export { type Cascade, withCascade } from "./cascade.ts";
export { type ExactSolid, exactSolid } from "./exact.ts";
export { placedProduct } from "./product.ts";
export { meshFile } from "./reading/mesh-file.ts";
export { revive, type StoredShape, store } from "./stored.ts";

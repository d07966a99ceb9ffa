export { type Block, blockOf } from "./block.ts";
export type { WaterLine } from "./bores.ts";
export {
  type Cooled,
  type CoolingReport,
  coarsestFor,
  cool,
  type Running,
  STIFF,
  type WaterCircuit,
} from "./cool.ts";
export { steelOn } from "./field.ts";
export { Grid } from "./grid.ts";
export { type Moulding, mouldingOf, type Spot } from "./spots.ts";
export { type Piece, pieceOf } from "./steel.ts";
export { filmOf, lossOf, WATER_HEAT, waterAt } from "./water.ts";

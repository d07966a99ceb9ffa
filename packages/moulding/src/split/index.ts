export { findParting, type Parting, type Split, splitBlock, splitProduct } from "./split-product.ts";

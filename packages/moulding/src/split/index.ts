export { type Split, splitProduct } from "./split-product.ts";

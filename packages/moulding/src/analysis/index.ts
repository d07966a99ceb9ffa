export { placeProduct } from "./placement.ts";
export { choosePull } from "./pull.ts";

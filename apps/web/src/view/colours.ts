export { colourFor } from "@toolroom/model";

export const SELECTED = "#1f6fff";
/** What a click would pick, in a colour that no map has. */
export const OFFERED = "#ff4fc3";

/** Of the steel that the product is forced over. */
export const STRIPPED_COLOUR = "#1f4fd8";

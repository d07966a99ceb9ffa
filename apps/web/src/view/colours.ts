export { colourFor } from "@toolroom/model";

export const SELECTED = "#1f6fff";

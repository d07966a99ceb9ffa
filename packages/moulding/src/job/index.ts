export * from "./editing.ts";
export { GATE_MARK, type ShowFaces, showFacesOf, weldsOn } from "./show-faces.ts";

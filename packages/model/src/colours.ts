import type { Role } from "./design/role.ts";

const BY_ROLE: Partial<Record<Role, string>> = {
  product: "#f07c2a",
  undercut: "#e01e1e",
  "guide-pin": "#4f86c6",
  "guide-bush": "#b99a55",
  "ejector-guide": "#b99a55",
  interlock: "#4f86c6",
  "wear-plate": "#6b7686",
  "insulating-plate": "#9db56b",
  own: "#c98fb0",
  slide: "#8f7fd6",
  lifter: "#d67fb4",
  "angle-pin": "#4f86c6",
  drive: "#b08d57",
  "slide-retainer": "#7d8794",
  ejector: "#3fa66b",
  spring: "#d9b23a",
  cooling: "#b99a55",
  "water-line": "#3aa7d9",
  runner: "#f0a05a",
  gate: "#d9482b",
  vent: "#f4f6f8",
  screw: "#59606b",
  "puller-bolt": "#59606b",
  latch: "#e6dfc8",
  "return-pin": "#8b6fc0",
  "ejector-pin": "#3fa66b",
  "stop-pin": "#7d8794",
  "stroke-stop": "#7d8794",
  "core-pin": "#9bc46f",
  "centre-pin": "#6fb7bd",
  "support-pillar": "#8d99a8",
  "sprue-bush": "#c9564d",
  "hot-nozzle": "#c9564d",
  manifold: "#b5654a",
  "hot-channel": "#d9482b",
  "hot-fitting": "#8d8478",
  valve: "#4f86c6",
  "locating-ring": "#c9a24d",
};

const PLATES = new Map(Object.entries({ fixed: "#b4c1d1", moving: "#c3c6c8", ejection: "#adc9b4" }));

/** By function. `side` is the half that an insert forms (`sub` for a sub-insert), or else the role of the group that the part is in. */
export function colourFor(role: Role, side: string | undefined): string {
  if (role === "insert" && side === "sub") return "#9bc46f";
  if (role === "insert") return side === "cavity" || side === "fixed" ? "#e3c878" : "#6fb7bd";
  return (role === "plate" ? PLATES.get(side ?? "") : BY_ROLE[role]) ?? "#b0b5bb";
}

/** Of the faces of an exact solid, by what they are for. The rest have their part's colour. */
export const FACE_COLOURS = {
  moulding: "#e0409a",
  parting: "#3cb043",
  fit: "#2444e0",
  thread: "#ffe000",
  water: "#00d0ff",
};
export type FaceUse = keyof typeof FACE_COLOURS;

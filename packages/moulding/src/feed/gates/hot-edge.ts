import { hotDrops } from "../runners/hot-drops.ts";
import { edge } from "./edge.ts";
import type { GateKind } from "./gate.ts";

export const hotEdge: GateKind = {
  ...edge,
  name: "hot-edge",
  label: "Edge gate from a hot drop",
  runner: hotDrops,
  parts: (gate) => edge.parts({ ...gate, kind: edge }),
};

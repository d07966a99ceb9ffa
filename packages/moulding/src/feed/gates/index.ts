import type { Instance } from "@toolroom/assembly";
import { isItem, type KnownItem } from "@toolroom/model";
import { direct } from "./direct.ts";
import { edge } from "./edge.ts";
import type { GateKind } from "./gate.ts";
import { hotEdge } from "./hot-edge.ts";
import { hotTip } from "./hot-tip.ts";
import { pin } from "./pin.ts";
import { tunnel } from "./tunnel.ts";
import { valve } from "./valve.ts";

export const GATES: GateKind[] = [direct, edge, tunnel, pin, hotTip, valve, hotEdge];

export const gatesFor = (cavities: number, hasRunnerPlate: boolean): GateKind[] =>
  GATES.filter(({ runner }) => runner.suits(cavities, hasRunnerPlate));

/** The gate that a mould has, whatever was asked for. */
export function gateKindOf(instances: Instance[]): GateKind {
  const has = (known: KnownItem) => instances.some(({ item }) => isItem(item.id, known));
  return has("short-sprue") ? hotEdge : (GATES.find(({ name }) => has(`${name}-gate`)) ?? direct);
}

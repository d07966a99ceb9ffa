import { processFor } from "@toolroom/assembly";
import {
  type BuiltGate,
  type Finding,
  FLOW_NODE,
  ID,
  IDENTITY,
  InputError,
  type MouldFill,
  orRefusal,
  placePoint,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { fillTimeOf } from "@toolroom/moulding";
import { type Filled, quickFill } from "@toolroom/simulation";
import { type HashedMesh, hashed, keyOf } from "../cache/cache.ts";
import type { Mould } from "../mould.ts";
import { carriesMelt, feedOf, fillThrough, type Hollows, unfilled } from "./filling.ts";
import { processFaults } from "./process.ts";

/** The fill that every build has, in the inserts' coordinates. */
export interface CoarseFill {
  figures: MouldFill;
  map: HashedMesh;
  /** The most kN that open the mould. A shot that the press cannot fill has none. */
  force?: number;
}

interface Outcome {
  flow?: CoarseFill;
  findings: Finding[];
}

const FILLS = resultKind<Outcome>();

function mapOf({ skins: { mesh }, filling: { arrivals, pressures } }: Filled): HashedMesh {
  const values = new Float32Array(FLOW_NODE.stride * arrivals.length);
  for (const [node, arrival] of arrivals.entries()) {
    values[FLOW_NODE.stride * node + FLOW_NODE.arrival] = arrival;
    values[FLOW_NODE.stride * node + FLOW_NODE.pressure] = pressures[node];
  }
  return hashed({ ...mesh, values });
}

/** It is kept by the hollows and the melt's settings alone, so an edit to the steel round them costs nothing. */
export function coarseFill(cache: ResultCache, { assembly, formed, steel }: Mould, gates: BuiltGate[][]): Outcome {
  const measures = formed?.product.impression.measures;
  if (!formed || !measures) return { findings: [] };
  const { product, inserts, impression } = formed;
  const { plastic, mesh } = product;
  const process = processFor(assembly, plastic);
  const faults = processFaults(plastic, process);
  // Melt that does not reach an impression has been reported.
  if (faults.length > 0 || gates.length === 0 || gates.some((own) => own.length === 0)) return { findings: faults };

  const channels = steel.channels.filter(({ instance }) => carriesMelt(instance));
  const impressions = inserts.cores.map(({ frame }, i) => ({ frame, gates: gates[i] }));
  const { lines } = inserts.split;
  const seconds = fillTimeOf({ assembly, measures, plastic });
  const key = keyOf(
    [product.hash, inserts.split.core.hash, impressions],
    channels.map(({ hash, instance: { id, frame } }) => [id, hash, frame]),
    [plastic, process.melt, process.mould, process.mostPressure, seconds, !assembly.instance(ID.runnerPlate)],
  );
  const { flow, findings } = cache.get(FILLS, key, () => {
    const hollows: Hollows = { solidOf: impression.make, impressions, channels };
    const filled = orRefusal(() =>
      fillThrough(assembly, plastic, mesh, feedOf(hollows), {
        ...{ seconds, frame: IDENTITY },
        solve: (study) => quickFill({ ...study, product: mesh, partingLines: lines }),
      }),
    );
    if (filled instanceof InputError) return { findings: [unfilled(filled)] };
    const { figures, findings, force } = filled;
    return { flow: { figures, map: mapOf(filled), force: findings.length > 0 ? undefined : force }, findings };
  });
  const placed = (each: Finding) => (each.at ? { ...each, at: placePoint(impressions[0].frame, each.at) } : each);
  return { flow, findings: findings.map(placed) };
}

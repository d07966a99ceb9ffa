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
import type { Steel } from "../steel/cut-steel.ts";
import { carriesMelt, feedOf, fillThrough, unfilled } from "./filling.ts";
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

const FILLS = resultKind<Outcome[]>();

function mapOf({ skins: { mesh }, filling: { arrivals, pressures } }: Filled): HashedMesh {
  const values = new Float32Array(FLOW_NODE.stride * arrivals.length);
  for (const [node, arrival] of arrivals.entries()) {
    values[FLOW_NODE.stride * node + FLOW_NODE.arrival] = arrival;
    values[FLOW_NODE.stride * node + FLOW_NODE.pressure] = pressures[node];
  }
  return hashed({ ...mesh, values });
}

/**
 * For each product of a mould with this `steel`, which one shot fills. It is kept by the hollows and the melt's settings
 * alone, so an edit to the steel round them costs nothing.
 */
export function coarseFill(
  cache: ResultCache,
  members: { mould: Mould; gates: BuiltGate[][] }[],
  steel: Steel,
): Outcome[] {
  const none = (findings: Finding[] = []): Outcome[] => members.map(() => ({ findings }));
  const formed = members.flatMap(({ mould, gates }) => (mould.formed ? { ...mould.formed, gates } : []));
  const measures = formed[0]?.product.impression.measures;
  if (formed.length < members.length || !measures) return none();
  const [{ assembly }, { plastic }] = [members[0].mould, formed[0].product];
  const process = processFor(assembly, plastic);
  const faults = processFaults(plastic, process);
  // Melt that does not reach an impression has been reported.
  if (faults.length > 0 || members.some(({ gates }) => gates.length === 0 || gates.some((own) => own.length === 0)))
    return none(faults);

  const channels = steel.channels.filter(({ instance }) => carriesMelt(instance));
  const products = formed.map(({ product, inserts, impression, gates }) => ({
    ...{ mesh: product.mesh, solidOf: impression.make, lines: inserts.split.lines },
    impressions: inserts.cores.map(({ frame }, i) => ({ frame, gates: gates[i] })),
  }));
  const seconds = fillTimeOf({ assembly, measures, plastic });
  const key = keyOf(
    formed.map(({ product, inserts }, i) => [product.hash, inserts.split.core.hash, products[i].impressions]),
    channels.map(({ hash, instance: { id, frame } }) => [id, hash, frame]),
    [plastic, process.melt, process.mould, process.mostPressure, seconds, !assembly.instance(ID.runnerPlate)],
  );
  const outcomes = cache.get(FILLS, key, () => {
    const shooting = { seconds, frame: IDENTITY, solve: quickFill };
    const filled = orRefusal(() => fillThrough(assembly, plastic, products, feedOf({ products, channels }), shooting));
    if (filled instanceof InputError) return none([unfilled(filled)]);
    const { findings, force, short } = filled;
    return products.map((_, i) => {
      const own = i === 0 ? filled : filled.ofProduct(i);
      const flow = { figures: own.figures, map: mapOf(own), force: findings.length > 0 ? undefined : force };
      return { flow, findings: i === short ? findings : [] };
    });
  });
  return outcomes.map(({ flow, findings }, i) => {
    const [{ frame }] = products[i].impressions;
    return { flow, findings: findings.map((each) => (each.at ? { ...each, at: placePoint(frame, each.at) } : each)) };
  });
}

import type { Impression } from "@toolroom/assembly";
import type { Edge, Probe, ProductMeasurements } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { findEjectorLands } from "@toolroom/moulding";

const [PROBES, EDGES] = [resultKind<Probe>(), resultKind<Edge>()];

/** An impression that does not work out again what it was lately asked. One build asks much the same as the last. */
export function remembering(cache: ResultCache, key: string, source: Impression): Impression {
  const { probe, edge } = source;
  return {
    ...source,
    probe: (...question) => cache.get(PROBES, key + question.join(), () => probe(...question)),
    edge: edge && ((...question) => cache.get(EDGES, key + question.join(), () => edge(...question))),
  };
}

/** An impression that keeps the answers that it gives, for the browser's preview. */
export function recording(source: Impression): { impression: Impression; measurements(): ProductMeasurements } {
  const { box, mesh, measures, probe, edge } = source;
  const [probes, edges] = [new Map<string, Probe>(), new Map<string, Edge>()];
  const remembered =
    <Question extends unknown[], Answer>(answers: Map<string, Answer>, ask: (...question: Question) => Answer) =>
    (...question: Question) => {
      const answer = answers.get(question.join()) ?? ask(...question);
      answers.set(question.join(), answer);
      return answer;
    };
  return {
    impression: { ...source, probe: remembered(probes, probe), edge: edge && remembered(edges, edge) },
    measurements: () => ({
      box,
      measures,
      seats: mesh && findEjectorLands(mesh).filter(({ kind }) => kind !== "rim"),
      probes: [...probes.values()],
      edges: [...edges.values()],
    }),
  };
}

import { type Impression, LastResults } from "@toolroom/assembly";
import type { Edge, Facts, Probe } from "@toolroom/model";
import { findSeats } from "@toolroom/moulding";
import { Stage } from "./cache.ts";

/** One build asks much the same as the last. */
const known = new LastResults<{ probes: Stage<Probe>; edges: Stage<Edge> }>();

/** An impression that keeps the answers that it gives, for the browser's preview. */
export function recording(source: Impression): { impression: Impression; facts(): Facts } {
  const { box, mesh, measures, probe, edge } = source;
  const [probes, edges] = [new Map<string, Probe>(), new Map<string, Edge>()];
  const kept = known.get(source, [], () => ({ probes: new Stage(2), edges: new Stage(1) }));
  const remembered =
    <Question extends unknown[], Answer extends object>(
      answers: Map<string, Answer>,
      earlier: Stage<Answer>,
      ask: (...question: Question) => Answer,
    ) =>
    (...question: Question) => {
      const key = question.join();
      const answer = earlier.get(key, () => ask(...question));
      answers.set(key, answer);
      return answer;
    };
  return {
    impression: {
      box,
      mesh,
      measures,
      probe: remembered(probes, kept.probes, probe),
      edge: edge && remembered(edges, kept.edges, edge),
    },
    facts: () => ({
      box,
      measures,
      seats: mesh && findSeats(mesh).filter(({ kind }) => kind !== "rim"),
      probes: [...probes.values()],
      edges: [...edges.values()],
    }),
  };
}

import type { OperationSettings, OperationSummary } from "@toolroom/model";
import type { Section } from "./posts/post.ts";
import { distance } from "./toolpath.ts";

/** mm/min, for the estimate of time only. */
const RAPID_RATE = 10_000;

export function summaryOf({ id, name, kind }: OperationSettings, section: Section): OperationSummary {
  const { tool, spindle, feed, entryFeed, moves } = section;
  const lengths = { rapid: 0, cut: 0, entry: 0 };
  for (let i = 1; i < moves.length; i++) lengths[moves[i].motion] += distance(moves[i - 1].to, moves[i].to);
  const minutes = lengths.cut / feed + lengths.entry / entryFeed + lengths.rapid / RAPID_RATE;
  return { id, name, kind, tool, spindle, feed, length: lengths.cut + lengths.entry, minutes, points: moves.length };
}

export function packedPath({ moves }: Section): Float32Array {
  const path = new Float32Array(moves.length * 4);
  moves.forEach(({ to, motion }, i) => {
    path.set(to, i * 4);
    path[i * 4 + 3] = Number(motion === "rapid");
  });
  return path;
}

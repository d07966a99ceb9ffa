import { type Build, type Design, defineRules, type Facts, type Finding, type Mesh, objectIdOf } from "@toolroom/model";
import { WorkerLost } from "../errors.ts";
import { newCurrentObject, readCurrentObject } from "./current-object.ts";
import type { JobContext } from "./jobs.ts";
import { packDesign } from "./packed-design.ts";
import type { SolidsThread } from "./solids-pool.ts";

/** Each costs a worker, and perhaps its whole time limit. */
const MOST_LEFT_OUT = 2;

export interface Built {
  build: Build;
  meshes: Map<string, Mesh>;
  /** Nothing was left out, so it depends on the design alone. */
  isWhole: boolean;
}

interface Order {
  design: Design;
  known: string[];
  superseded: Int32Array;
}

const unbuilt = defineRules("error", "geometry", {
  "left-out": ({ name, why }: Facts<never, { why: string }>) =>
    `${name} could not be built, and is left out. ${why} Simplify it, or what cuts it.`,
});

/** An instance's id is its object's, and in a pattern a point's after a slash. */
function blame(design: Design, id: string, { message }: WorkerLost): Finding {
  const name = design.objects.find((object) => object.id === objectIdOf(id))?.name ?? id;
  return unbuilt("left-out", [{ id, name }], {}, { why: message });
}

/**
 * Builds a design. The object on which a worker crashes or overruns gets a finding, and the rest is built without it.
 * Gives nothing when superseded.
 */
export async function attemptBuild(
  solids: SolidsThread,
  { design, ...order }: Order,
  context: Pick<JobContext, "onStage" | "assets">,
): Promise<Built | undefined> {
  const faults: Finding[] = [];
  for (;;) {
    const current = newCurrentObject();
    const input = {
      ...order,
      design: packDesign({ ...design, findings: [...design.findings, ...faults] }),
      leaveOut: faults.flatMap(({ parts }) => parts),
      current,
    };
    try {
      const result = await solids.run("build", input, context);
      return result && { ...result, isWhole: faults.length === 0 };
    } catch (error) {
      const culprit = readCurrentObject(current);
      if (!(error instanceof WorkerLost) || !culprit || faults.length === MOST_LEFT_OUT) throw error;
      faults.push(blame(design, culprit, error));
    }
  }
}

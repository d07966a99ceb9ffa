import type { Impression } from "@toolroom/assembly";
import { boxSize, ID, InputError, LAYOUT_ID, type NewObject, SHARED_INSERTS_ID } from "@toolroom/model";
import type { GatePlan } from "../feed/gates/gate.ts";
import { rowOf } from "../insert-rows.ts";
import { byInsert, rowImpression } from "../shared-inserts.ts";
import { partingPaths } from "../split/parting-paths.ts";
import type { Plan, Step } from "./step.ts";

/** mm. Beside a larger product its own screws and water take little room, and a damaged impression is cheaper to replace. */
const SMALL = 30;
/** mm of steel between two impressions. */
const BETWEEN = 10;
const MOST_UNASKED = 8;
/** These fork evenly down to every insert, which then has its own water. */
const APART = [1, 2, 4, 8, 16];

type Planned = Pick<Plan, "impression" | "parting" | "actions" | "hasStripper" | "options">;

function hindrance({ parting, actions, hasStripper, options }: Planned, gate: GatePlan): string | undefined {
  if (actions.planned.length > 0) return "each needs its own side actions";
  if (hasStripper) return "each needs its own stripper ring";
  if (gate.kind.spots || gate.forks) return "each would need one gate at its rim";
  if (options.arrangement === "circle") return "they lie in a circle";
  const [outline] = parting ? partingPaths(parting) : [];
  return outline?.every(([, , z]) => Math.abs(z) < 0.005) ? undefined : "the parting line is not level";
}

/** How many impressions lie in each pair of inserts. Unasked, as many as leave a number of inserts that forks evenly. */
export function shareOf(plan: Planned, gate: GatePlan): number {
  const { own, share } = plan.options;
  const [width, length] = boxSize(plan.impression.box);
  if (share === 1 || (share === undefined && (APART.includes(own) || Math.max(width, length) > SMALL))) return 1;
  const why = hindrance(plan, gate);
  if (share !== undefined && why) throw new InputError(`Impressions cannot share an insert: ${why}. Put 1 in each.`);
  const even = Array.from({ length: MOST_UNASKED }, (_, i) => MOST_UNASKED - i).filter((k) => own % (2 * k) === 0);
  return share ?? (why ? 1 : (even.find((k) => APART.includes(own / k)) ?? even[0] ?? 1));
}

const across = ({ side }: GatePlan) => (side % 180 === 0 ? "length" : "width");

/** The least mm from one runner to the next: with an ejector under each, and with a shut-off in each. */
const LEAST_PITCH = { usual: 16, shutOff: 22 };

export const pitchFor = (gate: GatePlan, { isFamily }: Plan["options"]): string =>
  `max(${LEAST_PITCH[isFamily ? "shutOff" : "usual"]}, ceil([product]::${across(gate)} + ${BETWEEN}, 1))`;

/** What repeats with the cavities, repeated with their inserts instead. */
const perInsert = (objects: NewObject[]): NewObject[] =>
  objects.map((object) =>
    "pattern" in object && object.pattern === LAYOUT_ID ? { ...object, pattern: SHARED_INSERTS_ID } : object,
  );

/** One cavity's inserts and their screws, lengthened for a row. Their faces are too small to need a relief. */
export function sharedBy(gate: GatePlan, blocks: NewObject[]): NewObject[] {
  const key = across(gate);
  const lengthened = blocks.flatMap((object) => {
    if (object.type === "feature" && object.kind === "parting_relief") return [];
    if (object.id !== ID.cavityInsert) return object;
    const size = `${object.params?.[key]} + ([layout]::share - 1) * [layout]::pitch`;
    return { ...object, params: { ...object.params, [key]: size } };
  });
  return [
    { id: SHARED_INSERTS_ID, type: "feature", kind: "shared_inserts", name: "Shared inserts", parent: LAYOUT_ID },
    ...perInsert(lengthened),
  ];
}

/** A step that serves each insert. Where they are shared, it sees a whole row of impressions as its product. */
export const forInserts =
  (step: Step): Step =>
  (draft, plan) => {
    const { impression, gate } = plan;
    if (!impression.mesh || shareOf(plan, gate) === 1) return step(draft, plan);
    const [share = 1, pitch = 0] = plan.assemble(draft.objects).values(LAYOUT_ID, "share", "pitch");
    const row: Impression = rowImpression(impression, impression.mesh, rowOf(share, pitch, gate.side));
    const made = step(draft, { ...plan, impression: row, assemble: (objects) => byInsert(plan.assemble(objects)) });
    const earlier = new Set(draft.objects.map(({ id }) => id));
    const objects = made.objects?.flatMap((object) => (earlier.has(object.id) ? object : perInsert([object])));
    return { ...made, objects: objects ?? draft.objects };
  };

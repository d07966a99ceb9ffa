import type { Assembly, Impression } from "@toolroom/assembly";
import {
  type Design,
  FIRST_MEMBER,
  ID,
  InputError,
  leastBy,
  localId,
  memberId,
  memberLetter,
  memberOf,
  type NewObject,
  PRODUCT_ID,
  type Unmatched,
} from "@toolroom/model";
import { twoPlate } from "../feed/runners/two-plate.ts";
import { sidewaysPush } from "../job/propose.ts";
import { assemblerOf } from "../proposal/draft.ts";
import type { Matcher } from "../proposal/matching.ts";
import { perCavity } from "../proposal/objects.ts";
import type { BaseRequirements, Draft, Plan, Step } from "../proposal/step.ts";
import { partingPaths } from "../split/parting-paths.ts";
import {
  claimedBy,
  designFor,
  draftedFor,
  impressionsFor,
  ownersAmong,
  REFERENCE,
  rewritten,
  tagged,
} from "./renaming.ts";

/** One product, with what is settled round it as if it were alone. */
export interface Member {
  key: string;
  plan: Plan;
}

/** The values that what the products share is sized by. Of a product itself, any. */
const SIZES = [`${ID.cavityInsert} height`, `${ID.coreInsert} height`, "runner-d value", "runner depth"];

/** Plates, stroke and trunk follow whichever product asks most. */
function sizedForAll(objects: NewObject[], keys: string[]): NewObject[] {
  const [ownerOf, ids] = [ownersAmong(objects), new Set(objects.map(({ id }) => id))];
  const greatest = (reference: string, id: string, key: string) => {
    const isProducts = localId(id) === PRODUCT_ID;
    const all = keys.map((member) => memberId(member, localId(id))).filter((each) => isProducts || ids.has(each));
    const isSize = all.length > 1 && (isProducts || SIZES.includes(`${localId(id)} ${key}`));
    return isSize ? `max(${all.map((each) => `[${each}]::${key}`).join(", ")})` : reference;
  };
  return objects.map((object) =>
    ownerOf(object.id) === undefined ? rewritten(object, (text) => text.replace(REFERENCE, greatest)) : object,
  );
}

/** Of figures the greatest, and of expressions all. */
function requiredByAll(all: BaseRequirements[]): BaseRequirements {
  const strokes = [...new Set(all.map(({ stroke }) => stroke))];
  const figures = all.flatMap(Object.entries).filter(([, value]) => typeof value === "number");
  return {
    ...all[0],
    ...Object.fromEntries(figures.sort(([, a], [, b]) => a - b)),
    stroke: strokes.length > 1 ? `max(${strokes.join(", ")})` : strokes[0],
    bPlate: [...new Set(all.flatMap(({ bPlate = [] }) => bPlate))],
  };
}

function refuseUnsuited({ key, plan: { family, gate, hasStripper, actions } }: Member): void {
  const product = `Product ${memberLetter(key)}`;
  if (hasStripper || family.objects.some(({ id }) => id === ID.runnerPlate))
    throw new InputError(`A family mould cannot have a ${family.type} base yet. Choose a two-plate one.`);
  if (gate.kind.runner !== twoPlate)
    throw new InputError(`A family mould has cold runners on its parting. Give ${product} an edge or a tunnel gate.`);
  if (actions.planned.some(({ position }) => position.drive === "unscrewing"))
    throw new InputError(`${product} unscrews, which a family mould has no drive for yet. Give it a mould of its own.`);
}

/** The products of one mould, as its proposal goes through them. With one product, nothing is renamed. */
export class Family {
  /** As the steps see each: the whole mould, with that product under the plain ids. */
  private readonly turns: Member[];

  constructor(
    readonly design: Design,
    impression: Impression,
    readonly members: Member[],
  ) {
    if (members.length > 1) members.forEach(refuseUnsuited);
    const requirements = requiredByAll(members.map(({ plan }) => plan.requirements));
    this.turns = members.map(({ key, plan }) => {
      if (members.length === 1) return { key, plan };
      const inTurn = designFor(key, design);
      const others = impressionsFor(key, impression)?.others;
      const stripForce = plan.assemble([]).impression?.stripForce;
      const assemble = assemblerOf(inTurn, plan.current.catalog, { ...plan.impression, stripForce, others });
      const keys = [FIRST_MEMBER, ...Object.keys(others ?? {})];
      return {
        key,
        plan: { ...plan, design: inTurn, requirements, assemble: (objects) => assemble(sizedForAll(objects, keys)) },
      };
    });
  }

  /** The first product's, by which the mould's shared parts are proposed. */
  get lead(): Plan {
    return this.turns[0].plan;
  }

  assemble(objects: NewObject[]): Assembly {
    return this.lead.assemble(objects);
  }

  /** What `make` gives for each product by itself. */
  ofEach(make: (plan: Plan) => NewObject[]): NewObject[] {
    return this.members.flatMap(({ key, plan }) => claimedBy(key, make(plan)).map((object) => tagged(key, object)));
  }

  /** A step for the mould as a whole. Its plan has every product's side actions, and the parting that pushes most to one side. */
  once(step: Step, draft: Draft): Draft {
    const actions = this.members.flatMap(({ key, plan }) => {
      const earlier = draft.objects
        .filter(({ id }) => memberOf(id) === key)
        .map((each) => ({ ...each, id: localId(each.id) }));
      return key === FIRST_MEMBER ? plan.actions.objects : claimedBy(key, perCavity(plan.actions.objects), earlier);
    });
    const partings = this.members.flatMap(({ plan }) => plan.parting ?? []);
    const parting = partings.length > 1 ? leastBy(partings, (each) => -sidewaysPush(partingPaths(each))) : partings[0];
    return { ...draft, ...step(draft, { ...this.lead, parting, actions: { ...this.lead.actions, objects: actions } }) };
  }

  /** A step for each product in turn. What it gives the mould as a whole is taken from the first. */
  inTurn(step: Step, start: Draft): Draft {
    const first = { ...start, ...step(start, this.lead) };
    const known = new Set(start.objects.map(({ id }) => id));
    let draft = { ...first, objects: first.objects.filter(({ id }) => known.has(id) || !memberOf(id)) };
    for (const { key, plan } of this.turns.slice(1)) {
      const given = draftedFor(key, this.design, draft.objects);
      const { objects = given, isCooled = true } = step({ ...draft, objects: given }, plan);
      const ownerOf = ownersAmong(objects);
      const own = objects.filter(({ id }) => ownerOf(id) === FIRST_MEMBER);
      const made = new Map(claimedBy(key, own).map((object) => [object.id, object]));
      const earlier = new Set(draft.objects.map(({ id }) => id));
      const added = [...made.values()].filter(({ id }) => !earlier.has(id)).map((object) => tagged(key, object));
      const kept = draft.objects.map((object) => made.get(object.id) ?? object);
      draft = { ...draft, objects: [...kept, ...added], isCooled: draft.isCooled && isCooled };
    }
    return draft;
  }

  /** The objects as they are to be stored. */
  finished(objects: NewObject[]): NewObject[] {
    const keys = this.members.map(({ key }) => key);
    return keys.length > 1 ? sizedForAll(objects, keys) : objects;
  }

  /** Every product's, by the design's own ids. */
  get matcher(): Pick<Matcher, "isNumbered" | "unmatched"> {
    const { objects, asProposed = [] } = this.design;
    const stored = new Set([...objects, ...asProposed].map(({ id }) => id));
    const unmatched = ({ key, plan }: Member, listed: { id: string }[]): Unmatched[] =>
      plan.matcher
        .unmatched(listed.filter(({ id }) => memberOf(id) === key).map(({ id }) => ({ id: localId(id) })))
        .map((set) => ({ ...set, id: memberId(key, set.id), members: set.members.map((id) => memberId(key, id)) }))
        .filter(({ id }) => stored.has(id));
    return {
      isNumbered: (id) =>
        this.members.some(({ key, plan }) => key === memberOf(id) && plan.matcher.isNumbered(localId(id))),
      unmatched: (listed) => this.members.flatMap((member) => unmatched(member, listed)),
    };
  }
}

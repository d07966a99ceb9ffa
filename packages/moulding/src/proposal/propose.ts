import { Assembly, type Impression, impressionOf } from "@toolroom/assembly";
import { baseObjects, DEFAULT_BASE_TYPE, findBase, findFamily } from "@toolroom/catalog";
import {
  type Box,
  type Catalog,
  type Design,
  type DesignObject,
  FIRST_MEMBER,
  ID,
  InputError,
  localId,
  objectsOf,
  type Proposal,
  unlessRefused,
} from "@toolroom/model";
import * as cooling from "../cooling/index.ts";
import { Family } from "../family/family.ts";
import { designAlone } from "../family/renaming.ts";
import * as feed from "../feed/index.ts";
import { seatsIn } from "../job/holding-pins.ts";
import * as sideActions from "../side-actions/index.ts";
import { partingEdits } from "../split/edits.ts";
import { editParting, type Parting, plainHalves } from "../split/split-product.ts";
import { planSubInserts } from "../sub-inserts/index.ts";
import { adopted, assemblerOf, inBase } from "./draft.ts";
import { proposeInserts } from "./inserts.ts";
import { singleLayout } from "./layout.ts";
import { cavitiesOf, type LayoutChoice, layoutOptionsOf } from "./layout-options.ts";
import { Matcher } from "./matching.ts";
import { type Lessons, NO_LESSONS } from "./remedy.ts";
import type { Plan } from "./step.ts";
import { draftMould } from "./steps.ts";

const REPLACES: Proposal["replaces"] = ["base", "mould"];
/** mm more margin to try, in turn. */
const WIDER = [5, 10, 20];
/** With no product and no size, the first base of this width and length or more. */
const BARE_BASE = [240, 290];

/** `type` or `type:size` if given; else the size that a person has chosen; else no size, for the proposal to find. */
function wantedBase(design: Design, base: string | undefined): { type: string; size?: string } {
  if (base !== undefined) {
    const [type, ...size] = base.split(":");
    return { type, size: size.length > 0 ? size.join(":") : undefined };
  }
  const current = objectsOf(design, "feature").find(({ id }) => id === ID.base);
  return {
    type: current?.choices.type ? `${current.choices.supplier}/${current.choices.type}` : DEFAULT_BASE_TYPE,
    size: current?.edited.includes("choices.size") ? current.choices.size : undefined,
  };
}

/** What the inserts of `assembly` fill, in their own coordinates. */
function blockOf(assembly: Assembly): Box | undefined {
  const [width, length, above] = assembly.values(ID.cavityInsert, "width", "length", "height");
  const below = assembly.value(ID.coreInsert, "height");
  if (!width || !length || !above || !below) return undefined;
  return { min: [-width / 2, -length / 2, -below], max: [width / 2, length / 2, above] };
}

/** What costs most is planned once, for all tries. */
function planMould(
  current: Assembly,
  impression: Impression,
  found: Parting | undefined,
  { family, size }: Pick<Plan, "family" | "size">,
  layout: LayoutChoice,
  [own, all]: number[],
): (lessons: Lessons) => Plan {
  const { design, catalog } = current;
  const has = (plate: string) => family.objects.some(({ id }) => id === plate);
  const [matcher, hasStripper] = [new Matcher(current), has(ID.stripperPlate)];
  const options = layoutOptionsOf(current, layout, has(ID.runnerPlate), own, all);
  const water = cooling.coolingNeeds(current, impression, options.cavities);
  const assemble = assemblerOf(design, catalog, impression);
  // The inserts' size does not depend on the base's, so any will do to plan what lies in them.
  const bare = inBase({ assemble, requirements: { stroke: "0", aPlate: 0 } }, { family, size: family.sizes[0] }, [
    ...singleLayout(options),
    ...proposeInserts(impression.box, hasStripper, water.backing, 0),
  ]);
  const [block, parting] = [blockOf(bare), found && unlessRefused(() => editParting(found, partingEdits(bare)))];
  const freeing = sideActions.planSideActions(bare, impression.box, block, parting);
  const { objects, requirements: ofActions } = sideActions.proposeSideActions(freeing, matcher);
  const [actions, requirements] = [
    { planned: freeing.planned, objects },
    { ...ofActions, behind: water.behind },
  ];
  const pieces = block && parting ? planSubInserts(parting, impression.box, block, seatsIn(current)) : [];
  const fitted = inBase({ assemble, requirements }, { family, size: family.sizes[0] }, [
    ...singleLayout(options),
    ...proposeInserts(impression.box, hasStripper, water.backing, water.wider),
    ...objects,
  ]);
  const halves = block && parting && unlessRefused(() => plainHalves(parting, block));
  const shared = cooling.shareCore(water, fitted, halves, pieces);
  const known = { design, current, impression, matcher, options, family, size, hasStripper, ...shared };
  return (lessons) => {
    const plan = {
      ...known,
      assemble: assemblerOf(design, catalog, { ...impression, stripForce: freeing.stripForce }),
      parting,
      lessons,
      actions,
      requirements: { ...requirements, underCore: lessons.underCore },
    };
    return { ...plan, ...feed.planFeed(plan, block ?? impression.box) };
  };
}

/** Where pins and screws leave no way for water, wider inserts do. If none does, the mould's checks say so. */
function narrowestCooled(family: Family): Proposal["objects"] {
  const narrowest = draftMould(family, 0);
  for (const wider of narrowest.isCooled ? [] : WIDER) {
    const draft = unlessRefused(() => draftMould(family, wider));
    if (draft?.isCooled) return draft.objects;
  }
  return narrowest.objects;
}

/**
 * Proposes whole moulds around the impression, as ordinary objects. With no impression, the bare base. `found` is the
 * parting that their builds share, before people's edits, and absent if the product cannot be split. `partings` has
 * those of a family's further products.
 */
export function mouldProposer(
  design: Design,
  catalog: Catalog,
  impression?: Impression,
  base?: string,
  layout: LayoutChoice = {},
  found?: Parting,
  partings: Record<string, Parting | undefined> = {},
): (lessons?: Lessons) => Proposal {
  const { type, size } = wantedBase(design, base);
  const family = findFamily(catalog, type);
  if (!impression) {
    const usual = family.sizes.find(({ values }) => values.width >= BARE_BASE[0] && values.length >= BARE_BASE[1]);
    return () => ({
      replaces: REPLACES,
      objects: baseObjects(findBase(catalog, type, size ?? (usual ?? family.sizes[0]).name)),
    });
  }

  const wanted = { family, size: size === undefined ? undefined : findBase(catalog, type, size).size };
  const keys = [FIRST_MEMBER, ...Object.keys(impression.others ?? {})];
  const alone = keys.map((key) => {
    const own = { ...(impressionOf(impression, key) ?? impression), others: undefined };
    return keys.length > 1
      ? { impression: own, current: new Assembly(designAlone(key, design), catalog, own) }
      : { impression, current: new Assembly(design, catalog, impression) };
  });
  const asked = [layout.cavities ?? []].flat().length;
  if (asked > 1 && asked !== keys.length)
    throw new InputError(
      `There are ${asked} counts of cavities for ${keys.length === 1 ? "one product" : `${keys.length} products`}.`,
    );
  const counts = alone.map(({ current }, i) => cavitiesOf(current, layout, i));
  const all = counts.reduce((sum, count) => sum + count);
  // One lane serves them all.
  const { arrangement, runner } = layoutOptionsOf(
    alone[0].current,
    layout,
    family.objects.some(({ id }) => id === ID.runnerPlate),
    counts[0],
    all,
  );
  const planners = alone.map(({ current, impression }, i) =>
    planMould(current, impression, i > 0 ? partings[keys[i]] : found, wanted, { ...layout, arrangement, runner }, [
      counts[i],
      all,
    ]),
  );
  return (lessons = NO_LESSONS) => {
    const members = keys.map((key, i) => ({
      key,
      plan: planners[i](key ? (lessons.others?.[key] ?? NO_LESSONS) : lessons),
    }));
    return proposalOf(new Family(design, impression, members), (handed) =>
      mouldProposer(handed, catalog, impression, base, layout, found, partings)(lessons),
    );
  };
}

/** `afresh` proposes for another design. */
function proposalOf(family: Family, afresh: (design: Design) => Proposal): Proposal {
  const { design } = family;
  const drafted = narrowestCooled(family);
  const [objects, parts] = [family.finished(drafted), adopted(family, drafted)];
  // A gate cannot stay without its runner, a branch without its gates, nor a feed without its cavity.
  const faults = parts.length > 0 ? family.assemble([...drafted, ...parts]).faults : undefined;
  const single = parts.map(({ id }) => ({
    id,
    members: [id],
    canStay: !faults?.has(id) && !feed.isBranch(localId(id)),
  }));
  const unmatched = [...family.matcher.unmatched(objects), ...single];

  const isLive = (id: string) => design.objects.some((object) => object.id === id);
  const isEdited = (id: string) => design.asProposed?.some((object) => object.id === id && object.edited.length > 0);
  const kept = unmatched.filter(({ id, members, canStay }) => canStay && isLive(id) && members.some(isEdited));
  if (kept.length === 0) return { replaces: REPLACES, objects, unmatched };
  // What stays for a person's sake is theirs, and the rest is planned round it.
  const theirs = new Set(kept.flatMap(({ members }) => members));
  const handOver = <T extends DesignObject>(object: T): T =>
    theirs.has(object.id) ? { ...object, proposedBy: undefined } : object;
  const handed = { ...design, objects: design.objects.map(handOver), asProposed: design.asProposed?.map(handOver) };
  const around = afresh(handed);
  return { ...around, unmatched: [...kept, ...(around.unmatched ?? [])] };
}

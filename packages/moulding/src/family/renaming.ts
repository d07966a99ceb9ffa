import { type Assembly, type Impression, impressionOf, ownersOf } from "@toolroom/assembly";
import {
  type Design,
  type DesignObject,
  FIRST_MEMBER,
  localId,
  memberId,
  memberLetter,
  memberOf,
  memberTag,
  type NewObject,
  PRODUCT_ID,
} from "@toolroom/model";

// A proposal knows one product, by plain ids. Each of a family takes its turn under those, and has its own back after.

type Named = DesignObject | NewObject;
type Rename = (id: string) => string;

/** The key that the first product has while another takes its turn. */
const STANDING_BY = "a";
/** The fields that hold an id, and those that hold a person's text. */
const [IDS, TEXTS] = [
  ["id", "parent", "pattern", "target", "form"],
  ["name", "fileName", "attributes"],
];

export const REFERENCE = /\[([a-z0-9-]+)\]::(\w+)/g;

/** A copy in which `change` has been through every string. */
export function rewritten<T>(value: T, change: (text: string, field: string) => string, field = ""): T {
  if (TEXTS.includes(field) || value === null) return value;
  if (typeof value === "string") return change(value, field) as T;
  if (typeof value !== "object" || Array.isArray(value)) return value;
  const isTable = field === "params";
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, rewritten(inner, change, isTable ? "" : key)]),
  ) as T;
}

const renamed = <T extends object>(object: T, to: Rename): T =>
  rewritten(object, (text, field) =>
    IDS.includes(field) ? to(text) : text.replace(REFERENCE, (_, id, key) => `[${to(id)}]::${key}`),
  );

/** A part that was drafted for a mould of one product, tied to the inserts of the product whose view this is. */
export const forProduct = <T extends object>(own: Assembly, draft: T): T =>
  renamed(draft, (id) => own.object(id)?.id ?? id);

/** What a proposal has drafted does not say so yet. */
export const ownersAmong = (drafted: NewObject[], stored: DesignObject[] = []) =>
  ownersOf([...stored, ...drafted.map((object): NewObject => ({ proposedBy: "mould", ...object }))]);

const tagOf = (member: string, { type }: Named) =>
  type === "parameter" ? `_${memberLetter(member).toLowerCase()}` : memberTag(member);

/** Named so that people can tell it from the first product's. */
export function tagged(member: string, object: NewObject): NewObject {
  if (member === FIRST_MEMBER) return object;
  const prefix = object.type === "feature" && object.prefix && `${object.prefix}_${memberLetter(member).toLowerCase()}`;
  return { ...object, name: `${object.name}${tagOf(member, object)}`, ...(prefix && { prefix }) };
}

/** Objects that were made in a product's turn, under its own ids. `earlier` are its objects that they may name. */
export function claimedBy(member: string, objects: NewObject[], earlier: NewObject[] = []): NewObject[] {
  if (member === FIRST_MEMBER) return objects;
  const own = new Set([PRODUCT_ID, ...[...objects, ...earlier].map(({ id }) => id)]);
  const back: Rename = (id) => (own.has(id) ? memberId(member, id) : memberOf(id) === STANDING_BY ? localId(id) : id);
  return objects.map((object) => renamed(object, back));
}

const storedIn = ({ objects, asProposed = [] }: Design): DesignObject[] => [...asProposed, ...objects];

/** From the design's ids to those of one product's turn. */
function turnOf(member: string, design: Design, drafted: NewObject[] = []): Rename {
  const ownerOf = ownersAmong(drafted, storedIn(design));
  return (id) =>
    memberOf(id) === member
      ? localId(id)
      : id === localId(id) && ownerOf(id) === FIRST_MEMBER
        ? memberId(STANDING_BY, id)
        : id;
}

export function draftedFor(member: string, design: Design, drafted: NewObject[]): NewObject[] {
  if (member === FIRST_MEMBER) return drafted;
  const to = turnOf(member, design, drafted);
  return drafted.map((object) => renamed(object, to));
}

/** The whole family, with this product under the plain ids and names. */
export function designFor(member: string, design: Design): Design {
  if (member === FIRST_MEMBER) return design;
  const to = turnOf(member, design);
  const inTurn = <T extends DesignObject>(object: T): T => {
    const [tag, isTagged] = [tagOf(member, object), memberOf(object.id) === member];
    const name = isTagged && object.name.endsWith(tag) ? object.name.slice(0, -tag.length) : object.name;
    return { ...renamed(object, to), name };
  };
  return {
    ...design,
    shape: undefined,
    objects: design.objects.map(inTurn),
    asProposed: design.asProposed?.map(inTurn),
  };
}

export function impressionsFor(member: string, first: Impression): Impression | undefined {
  const own = impressionOf(first, member);
  if (member === FIRST_MEMBER || !own) return own;
  const { [member]: _, ...rest } = first.others ?? {};
  return { ...own, others: { ...rest, [STANDING_BY]: first } };
}

/** The design as if this were its only product. */
export function designAlone(member: string, design: Design): Design {
  const inTurn = designFor(member, design);
  const ownerOf = ownersOf(storedIn(inTurn));
  const isHere = ({ id }: DesignObject) => !ownerOf(id);
  // What the products share is sized for them all.
  const alone = <T extends DesignObject>(objects: T[]) => objects.filter(isHere).map((each) => renamed(each, localId));
  return { ...inTurn, objects: alone(inTurn.objects), asProposed: inTurn.asProposed && alone(inTurn.asProposed) };
}

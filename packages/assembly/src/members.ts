import {
  type DesignObject,
  FIRST_MEMBER,
  ID,
  isPartingEdit,
  LAYOUT_ID,
  localId,
  memberOf,
  type NewObject,
  SHARED_INSERTS_ID,
} from "@toolroom/model";

type Owned = DesignObject | NewObject;

/** Of the proposed parameters, those that hold for every product. */
const OF_THE_MOULD: string[] = ["fill-time", ID.ejectorStroke];
const REPEATS: (string | undefined)[] = [LAYOUT_ID, SHARED_INSERTS_ID];
const OF_A_PRODUCT = ["layout", "shared_inserts", "some_cavities", "circuit", "parting_relief"];

/**
 * The key of the product that each object belongs to. What the products share has none. The first product's objects
 * have plain ids, as in any mould, so they are known by what they repeat with, lie under or stand on.
 */
export function ownersOf(objects: Owned[]): (id: string) => string | undefined {
  const byId = new Map(objects.map((object) => [object.id, object]));
  const holders = new Set(objects.map((each) => "pattern" in each && REPEATS.includes(each.pattern) && each.parent));
  const known = new Map<string, string | undefined>();

  function ownerOf(id: string | undefined): string | undefined {
    const object = byId.get(id ?? "");
    if (!object || known.has(object.id)) return object && known.get(object.id);
    // Mates may run in a circle.
    known.set(object.id, undefined);
    known.set(object.id, memberOf(object.id) || find(object));
    return known.get(object.id);
  }

  function find(object: Owned): string | undefined {
    const { id, type, parent, proposedBy } = object;
    if (proposedBy === "base") return undefined;
    if (type === "product" || isPartingEdit(object)) return FIRST_MEMBER;
    if (type === "feature" && OF_A_PRODUCT.includes(object.kind)) return FIRST_MEMBER;
    const isProposedForIt = type === "group" ? holders.has(id) : type === "parameter" && !OF_THE_MOULD.includes(id);
    if (proposedBy && isProposedForIt) return FIRST_MEMBER;
    return (
      ownerOf("pattern" in object ? object.pattern : undefined) ??
      // The runners that all share lie under the first layout.
      ownerOf(parent && localId(parent) !== LAYOUT_ID ? parent : undefined) ??
      ownerOf(type === "part" ? object.mates?.axis?.target : undefined)
    );
  }
  return ownerOf;
}

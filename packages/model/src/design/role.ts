// biome-ignore format: one line for each system
const ROLES = [
  "plate", "insert", "core-pin", "own", "product", "undercut",
  "guide-pin", "guide-bush", "interlock", "dowel", "screw", "eye-bolt", "support-pillar",
  "ejector-guide", "wear-plate", "insulating-plate", "limit-switch", "shot-counter", "stamp", "transport-strap",
  "locating-ring", "sprue-bush", "runner", "runner-shut-off", "gate", "vent", "runner-puller", "puller-bolt", "latch",
  "hot-nozzle", "manifold", "hot-channel", "hot-fitting", "valve",
  "water-line", "cooling",
  "ejector-pin", "ejector", "centre-pin", "return-pin", "stop-pin", "stroke-stop", "spring", "two-stage", "early-return", "air-valve",
  "slide", "slide-retainer", "angle-pin", "lifter", "cylinder", "drive",
] as const;

/** What a part does in the mould. Catalogues choose their categories freely: one that no rule knows is `other`. */
export type Role = (typeof ROLES)[number] | "other";

const BY_CATEGORY = new Map<string | undefined, Role>(ROLES.map((role) => [role, role]));

/** Of an item, a built part or a line of the bill of materials, which all store only the category. */
export const roleOf = (stored: { category: string } | undefined): Role => BY_CATEGORY.get(stored?.category) ?? "other";

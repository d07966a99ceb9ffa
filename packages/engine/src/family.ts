import type { Assembly, Instance } from "@toolroom/assembly";
import { type Finding, localId, memberId, memberLetter, PRODUCT_ID } from "@toolroom/model";
import type { Steel } from "./steel/cut-steel.ts";

// Each product of a family goes through the steps as if the mould had only that one. These share out and gather up.

/** What is there for one product. All the mould's pockets are, since any may be in its way. */
export function steelFor(assembly: Assembly, steel: Steel): Steel {
  if (assembly.whole === assembly) return steel;
  const own = new Set(assembly.instances);
  const isOwn = ({ instance }: { instance: Instance }) => own.has(instance);
  return {
    ...steel,
    instances: steel.instances.filter((instance) => own.has(instance)),
    parts: steel.parts.filter(isOwn),
    channels: steel.channels.filter(isOwn),
  };
}

export const productName = (member: string): string => `Product ${memberLetter(member)}`;

/** A finding from one product's turn, with "the product" meaning that one. */
export function toldOf({ member, whole }: Assembly, finding: Finding): Finding {
  if (whole.members().length === 1) return finding;
  const isProduct = (id: string) => localId(id) === PRODUCT_ID;
  const parts = finding.parts.map((id) => (id === PRODUCT_ID ? memberId(member, id) : id));
  const isAbout = finding.about === "product" || parts.some(isProduct);
  if (!isAbout) return finding;
  const named = parts.length > 0 ? parts : [memberId(member, PRODUCT_ID)];
  return { ...finding, parts: named, message: `${productName(member)}: ${finding.message}` };
}

/** What is wrong with a part that all share is found in every turn. */
export const onceEach = (findings: Finding[]): Finding[] => [
  ...new Map(findings.map((each) => [JSON.stringify([each.code, each.parts, each.message]), each])).values(),
];

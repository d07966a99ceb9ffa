import { type Finding, IdentityMemo, placePoint } from "@toolroom/model";
import { GUIDING_KINDS, picksIn, rampedBack, unhonoured } from "@toolroom/moulding";
import { insertsFrame } from "../mould.ts";
import type { SolidCheck } from "./solid-check.ts";

const UNHONOURED = new IdentityMemo<Finding | undefined>();

/** Picks that the product has lost, and those that its draft or its split could not follow. */
export const picksHold: SolidCheck = ({ assembly, product, formed }) => {
  const findings = [...picksIn(assembly).flatMap((picked) => picked.findings), ...(product?.overruled.findings ?? [])];
  if (formed) {
    const { split } = formed.inserts;
    const parted = { product: formed.product.mesh, cavity: split.plain.cavity.mesh, core: split.plain.core.mesh };
    for (const picked of picksIn(assembly, ...GUIDING_KINDS)) {
      const finding = UNHONOURED.get(picked, [split], () => unhonoured(picked, { ...parted, lines: split.lines }));
      if (finding) findings.push(finding);
    }
    for (const surface of assembly.impression?.surfaces ?? []) {
      const finding = UNHONOURED.get(surface, [split], () => rampedBack(surface, split.block));
      if (finding) findings.push(finding);
    }
  }
  return findings.map((finding) => ({ ...finding, at: finding.at && placePoint(insertsFrame(assembly), finding.at) }));
};

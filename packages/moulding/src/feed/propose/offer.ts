import { unlessRefused, type Vec3 } from "@toolroom/model";
import type { Offer } from "@toolroom/simulation";
import type { GatePlace } from "../feeding.ts";
import type { Judge } from "./judge.ts";

/** A place that a gate could have, ranked before anyone looks at it closely. */
export interface GateOffer extends Offer {
  at: Vec3;
  /** The closer look. Absent: no gate can be cut there after all. */
  place(): GatePlace | undefined;
}

/** Absent off the product. */
export function offerAt(judge: Judge, at: Vec3, penalty: number, look: GateOffer["place"]): GateOffer | undefined {
  const site = unlessRefused(() => judge.survey.siteAt(at));
  let seen: { place?: GatePlace } | undefined;
  const place = () => {
    seen ??= { place: look() };
    return seen.place;
  };
  return site && Number.isFinite(site.ratios[0]) ? { at, site, penalty, place } : undefined;
}

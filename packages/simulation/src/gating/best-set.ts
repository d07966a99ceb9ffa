import type { GateSurvey, Site } from "./survey.ts";

/** A place that a gate could have. `penalty` is 1 or more, for what is awkward about it in the mould. */
export interface Offer {
  site: Site;
  penalty: number;
}

/** Rounds of moving each gate in turn. */
const MOST_ROUNDS = 12;

/** Only to be compared between sets of one size. */
export function costOfSet(survey: GateSurvey, offers: Offer[]): number {
  const sites = offers.map(({ site }) => site);
  const penalty = offers.reduce((sum, offer) => sum + offer.penalty, 0) / offers.length;
  return penalty * (sites.length > 1 ? survey.spreadOf(sites) : survey.costOf(sites));
}

/**
 * The places for `count` gates that fill the product best, after those that are `fixed`. Each is put where it helps
 * most, and then moved while that helps. `fits` is asked only of a place that would be chosen.
 */
export function bestSet<T extends Offer>(
  survey: GateSurvey,
  offers: T[],
  count: number,
  fits: (offer: T, others: T[]) => boolean,
  fixed: T[] = [],
): T[] | undefined {
  const bestBeside = (others: T[]) =>
    offers
      .map((offer) => ({ offer, cost: costOfSet(survey, [...others, offer]) }))
      .sort((a, b) => a.cost - b.cost)
      .find(({ offer }) => fits(offer, others))?.offer;
  const chosen = [...fixed];
  while (chosen.length < count) {
    const next = bestBeside(chosen);
    if (!next) return undefined;
    chosen.push(next);
  }
  for (let round = 0, isMoving = count > 1; isMoving && round < MOST_ROUNDS; round++) {
    isMoving = false;
    for (let i = fixed.length; i < count; i++) {
      const next = bestBeside(chosen.toSpliced(i, 1)) ?? chosen[i];
      isMoving ||= next !== chosen[i];
      chosen[i] = next;
    }
  }
  return chosen;
}

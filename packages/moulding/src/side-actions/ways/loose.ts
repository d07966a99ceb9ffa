import { defineRules, type Facts, localPoint, placePoint } from "@toolroom/model";
import type { Check } from "../../checks/check.ts";
import { insertOf } from "../../queries.ts";
import type { LifterPosition } from "../drives/lifter.ts";
import { BY_HAND } from "../drives/loose.ts";
import type { Group } from "../groups.ts";
import { headsFor } from "../lifters/heads.ts";
import { viewFrom } from "../lifters/view.ts";
import { REACH, wishesIn, wishFor } from "../wishes.ts";
import { freeWithFirst } from "./taking.ts";
import type { Planning, Way } from "./way.ts";

const LOOSE = "a loose insert";
/** mm that it is let into the core below what it forms, so that its pocket holds it. */
const SEAT = 5;

function* positionsFor(planning: Planning, group: Group): Generator<LifterPosition> {
  for (const { position } of headsFor({ ...viewFrom(planning, "core"), isLoose: true }, [group], BY_HAND)) {
    const { sill, lip, shoulder, tip } = position;
    yield { ...position, drive: "loose", sill: sill - SEAT, lip: shoulder > tip ? lip : sill - SEAT };
  }
}

/** Only where a person has asked: each costs a pair of hands in every cycle. */
export const looseInserts: Way = (planning, before) => {
  const wishes = wishesIn(planning.assembly);
  return before.left
    .filter(({ mesh }) => wishFor(wishes, mesh)?.by === LOOSE)
    .reduce((freeing, group) => freeWithFirst(planning, freeing, group, positionsFor(planning, group)), before);
};

const unmet = defineRules("warning", "side-action", {
  "no-loose-insert": ({ name }: Facts) =>
    `${name} has no loose insert. One must sit in the core, and come straight out of its undercut within 15 mm. Pick again, or remove it.`,
});

/** The proposal frees an undercut in its own way if a loose insert cannot, and that must not pass unsaid. */
export const looseAsChosen: Check = (assembly) => {
  const core = insertOf(assembly, "core");
  if (!core) return [];
  const inserts = assembly.instances.filter(({ item }) => item.action === "loose");
  return wishesIn(assembly)
    .filter(({ by }) => by === LOOSE)
    .flatMap((wish) => {
      const places = wish.points.map((point) => placePoint(core.frame, point));
      const at = places.find(
        (place) =>
          !inserts.some(({ frame, shape: { box } }) =>
            localPoint(frame, place).every((mm, k) => mm >= box.min[k] - REACH && mm <= box.max[k] + REACH),
          ),
      );
      return at ? unmet("no-loose-insert", [wish], {}, { at }) : [];
    });
};

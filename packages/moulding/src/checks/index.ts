import { FIRST_MEMBER } from "@toolroom/model";
import * as ejection from "../ejection/index.ts";
import { runnersApart } from "../feed/check/runners.ts";
import * as feed from "../feed/index.ts";
import { hardwareFitted } from "../hardware/check.ts";
import * as job from "../job/checks.ts";
import { actionsMove } from "../side-actions/check.ts";
import * as sideActions from "../side-actions/index.ts";
import type { Check } from "./check.ts";
import { idlePlates } from "./idle-plates.ts";
import { insertBacking, insertsMeet } from "./inserts.ts";
import { interlocksPaired } from "./interlocks.ts";
import { overhang } from "./overhang.ts";

/** In the order of their findings. A system lists its own. */
const CHECKS: Check[] = [
  insertsMeet,
  insertBacking,
  overhang,
  ...feed.checks,
  interlocksPaired,
  ...ejection.checks,
  idlePlates,
  ...sideActions.checks,
  ...job.checks,
  hardwareFitted,
];

/** In a family, one product's parts may also be in the way of another's. */
const BETWEEN_PRODUCTS: Check[] = [runnersApart, actionsMove];

export const checkMould: Check = (assembly) => [
  ...CHECKS.flatMap((check) => check(assembly)),
  ...(assembly.member === FIRST_MEMBER && assembly.whole !== assembly
    ? BETWEEN_PRODUCTS.flatMap((check) => check(assembly.whole))
    : []),
];

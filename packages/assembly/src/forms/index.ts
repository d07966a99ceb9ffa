import { block } from "./block.ts";
import { boss } from "./boss.ts";
import { chamfer } from "./chamfer.ts";
import { counterbore } from "./counterbore.ts";
import { countersink } from "./countersink.ts";
import type { FormKind } from "./form-kind.ts";
import { groove } from "./groove.ts";
import { hole } from "./hole.ts";
import { pocket } from "./pocket.ts";
import { slot } from "./slot.ts";
import { tappedHole } from "./tapped-hole.ts";

export const FORM_KINDS: ReadonlyMap<string, FormKind> = new Map(
  Object.entries({
    block,
    boss,
    hole,
    counterbore,
    countersink,
    tapped_hole: tappedHole,
    pocket,
    slot,
    groove,
    chamfer,
  }),
);

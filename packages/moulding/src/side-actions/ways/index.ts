import { asChosen } from "./chosen.ts";
import { collapseIfPreferred, collapseTheRest } from "./collapsing.ts";
import { innerSlides } from "./inner-slides.ts";
import { liftersIn } from "./lifters.ts";
import { looseInserts } from "./loose.ts";
import { turnOut } from "./screws.ts";
import { deferredSlides, farSlides, nearSlides } from "./slides.ts";
import { stripLoneOnes, stripTheRest } from "./stripping.ts";
import type { Way } from "./way.ts";

/** In the order in which they are offered the undercuts. */
export const WAYS: Way[] = [
  looseInserts,
  collapseIfPreferred,
  turnOut,
  asChosen([liftersIn("core"), liftersIn("cavity")]),
  stripLoneOnes,
  collapseTheRest,
  nearSlides,
  stripTheRest,
  liftersIn("core"),
  farSlides,
  innerSlides,
  liftersIn("cavity"),
  deferredSlides,
];

import { slideSearch } from "../drives/slide.ts";
import { collapsingCores } from "./collapsing.ts";
import { liftersIn } from "./lifters.ts";
import { turnOut } from "./screws.ts";
import { straightOut } from "./straight-out.ts";
import type { Way } from "./way.ts";

/** mm of depth. A slide that costs more is worse than a lifter. */
const NEAR = 40;

/** In the order in which they are offered the undercuts. */
export const WAYS: Way[] = [
  turnOut,
  collapsingCores(true),
  collapsingCores(false),
  straightOut(slideSearch, (cost) => cost <= NEAR),
  liftersIn("core"),
  straightOut(slideSearch, (cost) => cost > NEAR),
  liftersIn("cavity"),
];

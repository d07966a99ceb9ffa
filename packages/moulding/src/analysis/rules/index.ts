import type { Verdict } from "@toolroom/model";
import { draft } from "./draft.ts";
import { evenWall } from "./even-wall.ts";
import { grip } from "./grip.ts";
import type { Evidence } from "./rule.ts";
import { thickWall } from "./thick-wall.ts";
import { thinWall } from "./thin-wall.ts";
import { undercut } from "./undercut.ts";
import { voids } from "./voids.ts";

const RULES = [undercut, draft, grip, thinWall, thickWall, evenWall, voids];
const WORST_FIRST = ["red", "amber", "green"];

export const judgeMouldability = (evidence: Evidence): Verdict[] =>
  RULES.map(({ judge, ...heading }) => ({ ...heading, ...judge(evidence) })).sort(
    (a, b) => WORST_FIRST.indexOf(a.grade) - WORST_FIRST.indexOf(b.grade),
  );

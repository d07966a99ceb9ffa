import { base } from "./base.ts";
import { checkLimits } from "./check-limits.ts";
import { circle } from "./circle.ts";
import { circuit } from "./circuit.ts";
import type { FeatureKind } from "./feature-kind.ts";
import { grid } from "./grid.ts";
import { guide } from "./guide.ts";
import { innerCore } from "./inner-core.ts";
import { finish, job, mouldedInsert, showFaces } from "./job.ts";
import { branches, layout, sharedInserts, someCavities } from "./layout.ts";
import { manifold, manifoldRuns, wireGrooves } from "./manifold.ts";
import { mirror } from "./mirror.ts";
import { addedDraft, drawnShutOff, givenFaces, partingEdges, partingFile, region, shutOff } from "./parting-edits.ts";
import { partingRelief } from "./parting-relief.ts";
import { press } from "./press.ts";
import { process } from "./process.ts";
import { rates } from "./rates.ts";
import { sideAction } from "./side-action.ts";
import { stack } from "./stack.ts";
import { undercut } from "./undercut.ts";

/** The feature manager's register. */
export const FEATURE_KINDS: ReadonlyMap<string, FeatureKind> = new Map(
  Object.entries({
    base,
    stack,
    guide,
    grid,
    circle,
    mirror,
    region,
    shut_off: shutOff,
    given_faces: givenFaces,
    parting_edges: partingEdges,
    drawn_shut_off: drawnShutOff,
    added_draft: addedDraft,
    parting_file: partingFile,
    parting_relief: partingRelief,
    inner_core: innerCore,
    side_action: sideAction,
    undercut,
    check_limits: checkLimits,
    job,
    show_faces: showFaces,
    finish,
    moulded_insert: mouldedInsert,
    press,
    process,
    rates,
    layout,
    shared_inserts: sharedInserts,
    some_cavities: someCavities,
    circuit,
    branches,
    manifold,
    manifold_runs: manifoldRuns,
    wire_grooves: wireGrooves,
  }),
);

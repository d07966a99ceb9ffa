import { type Build, FLOW_NODE, IDENTITY, IdentityMemo, type Mesh, mainProduct, mapIn } from "@toolroom/model";
import type { Project } from "../project/project.ts";
import type { State } from "../project/state.ts";
import type { Pictured } from "./picture.ts";
import type { StudyView } from "./view.ts";

export const SOURCES = ["built", "studies", "flow"] as const;
type Known = Pick<State, (typeof SOURCES)[number]>;

/** Of the design as it is built; the build's own coarse fill; or of an earlier design. */
export type Standing = "fresh" | "quick" | "stale";

export interface Source {
  pictured: Pictured;
  standing: Standing;
}

const quickFills = new IdentityMemo<Pictured>();

function quickFill(build: Build, { values, ...mesh }: Required<Mesh>, figures: Pictured["figures"]): Pictured {
  const field = (at: number) => values.filter((_, i) => i % FLOW_NODE.stride === at);
  return {
    ...{ mesh, figures, frame: IDENTITY },
    fields: { arrival: field(FLOW_NODE.arrival), pressure: field(FLOW_NODE.pressure) },
    gates: build.impressions[0].gates.map(({ at }) => at),
  };
}

/** The study of the design as it is built, as far as it has come; and the last one before it. */
export function studiesOf({ built, studies }: Pick<Known, "built" | "studies">) {
  const key = built?.build.studyKey;
  return {
    fresh: studies.find((study) => study.key === key),
    stale: studies.find((study) => study.key !== key && study.result),
  };
}

/** What there is to draw, the best first. */
export function sourcesOf(known: Known): Source[] {
  const { built, flow } = known;
  const { fresh, stale } = studiesOf(known);
  const figures = mainProduct(built?.build)?.flow;
  const quick =
    built && figures && flow?.hash === figures.mesh
      ? quickFills.get(flow.mesh, [], () => quickFill(built.build, flow.mesh, figures))
      : undefined;
  // Where this design cannot be filled, a picture of another would only mislead.
  const isRefused = fresh && !fresh.result;
  const all = [
    [fresh?.result, "fresh"],
    [quick, "quick"],
    [isRefused ? undefined : stale?.result, "stale"],
  ] as const;
  return all.flatMap(([pictured, standing]) => (pictured ? { pictured, standing } : []));
}

export const sourceOf = (known: Known, { map }: Pick<StudyView, "map">): Source | undefined =>
  sourcesOf(known).find(({ pictured }) => mapIn(pictured, map));

export const changeView = (project: Project, changes: Partial<StudyView>): void =>
  project.set({ studyView: { ...project.state.studyView, ...changes } });

/** Puts the study on the product, in place of the mould. */
export const showStudy = (project: Project, changes: Partial<StudyView> = {}): void =>
  project.set({ map: "study", toolpath: undefined, studyView: { ...project.state.studyView, ...changes } });

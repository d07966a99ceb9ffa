import { type ObjectType, objectsOf } from "@toolroom/model";
import { createContext, useContext } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/shallow";
import type { Project } from "../project/project.ts";
import type { State } from "../project/state.ts";

export const ProjectContext = createContext<Project | undefined>(undefined);

export function useProject(): Project {
  const project = useContext(ProjectContext);
  if (!project) throw new Error("No project is open");
  return project;
}

export const useSelector = <T>(selector: (state: State) => T): T => useStore(useProject().store, selector);

/** Some fields of the state. The component is redrawn when any of them changes. */
export const useFields = <K extends keyof State>(...keys: K[]): Pick<State, K> =>
  useSelector(useShallow((state: State) => Object.fromEntries(keys.map((key) => [key, state[key]])) as Pick<State, K>));

export function useCanEdit(): boolean {
  const project = useProject();
  return useSelector(() => project.canEdit);
}

/** What most panels need: the project, whether this person may edit it, and some fields of its state. */
export function useEditor<K extends keyof State = never>(...keys: K[]) {
  const project = useProject();
  const { doc, catalog, team, api } = project;
  return { project, doc, catalog, team, api, canEdit: useCanEdit(), ...useFields(...keys) };
}

export const useObjects = <T extends ObjectType>(type: T) =>
  objectsOf(
    useSelector(({ assembly }) => assembly.design),
    type,
  );

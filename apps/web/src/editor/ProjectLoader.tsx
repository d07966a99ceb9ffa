import { arrive } from "../project/arrival.ts";
import { watchCrossedRefits } from "../project/crossed-refits.ts";
import { Project } from "../project/project.ts";
import { Unopened, useOpened } from "../review/entry.tsx";
import { RefusalContext } from "../ui/typing.ts";
import { ProjectContext } from "./context.ts";
import { Editor } from "./Editor.tsx";

async function open(): Promise<Project | undefined> {
  const arrival = await arrive();
  if (!arrival.opening.standing.rights.includes("view"))
    return void location.replace(`/review${location.search}${location.hash}`);
  const project = new Project(arrival);
  watchCrossedRefits(project);
  return project;
}

const close = (project: Project | undefined) => project?.close();

export function ProjectLoader() {
  const { opened, error } = useOpened(open, close);
  if (!opened) return <Unopened error={error} />;
  return (
    <ProjectContext value={opened}>
      <RefusalContext value={(notice) => opened.set({ notice })}>
        <Editor />
      </RefusalContext>
    </ProjectContext>
  );
}

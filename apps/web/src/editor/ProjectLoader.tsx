import { type Catalog, messageOf } from "@toolroom/model";
import { useEffect, useState } from "react";
import { currentUser } from "../api/account.ts";
import { json } from "../api/http.ts";
import { projectApi } from "../api/projects.ts";
import { Project } from "../project/project.ts";
import { Message } from "../ui/Message.tsx";
import { ProjectContext } from "./context.ts";
import { Editor } from "./Editor.tsx";
import { guestName } from "./People.tsx";

async function open(): Promise<Project> {
  const id = new URLSearchParams(location.search).get("id");
  if (!id) throw new Error("This address names no project.");
  const api = projectApi(id, new URLSearchParams(location.hash.slice(1)).get("token") ?? undefined);
  const [{ role }, catalog, user] = await Promise.all([api.describe(), json<Catalog>("/api/catalog"), currentUser()]);
  return new Project(api, catalog, role, user?.name ?? guestName());
}

export function ProjectLoader() {
  const [project, setProject] = useState<Project>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const opening = open();
    opening.then(setProject, (error: unknown) => setFailure(messageOf(error)));
    // Another link to the same project differs only in its fragment, which a browser would not load afresh.
    const reload = () => location.reload();
    addEventListener("hashchange", reload);
    return () => {
      removeEventListener("hashchange", reload);
      opening.then((opened) => opened.close()).catch(() => {});
    };
  }, []);

  if (failure)
    return (
      <Message>
        <p role="alert">{failure}</p>
        <a href="/" className="text-accent underline">
          Go to Toolroom
        </a>
      </Message>
    );
  if (!project) return <Message>Opening the project…</Message>;
  return (
    <ProjectContext value={project}>
      <Editor />
    </ProjectContext>
  );
}

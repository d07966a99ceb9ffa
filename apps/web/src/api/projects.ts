import type { Build, Proposal, Role } from "@toolroom/model";
import { type Call, download, json, send } from "./http.ts";

export interface ProjectRow {
  id: string;
  name: string;
  updatedAt: string;
}

export interface Link {
  id: string;
  role: Exclude<Role, "owner">;
  createdAt: string;
}

export const listProjects = () => json<ProjectRow[]>("/api/projects");

export const createProject = (name: string, sample = false) =>
  json<{ id: string }>("/api/projects", { body: { name, sample } });

/** A token travels in the fragment, which browsers keep out of requests, logs and referrers. */
export const projectAddress = (id: string, token?: string): string =>
  `/project?id=${encodeURIComponent(id)}${token ? `#token=${encodeURIComponent(token)}` : ""}`;

/** The routes of one project, as its owner or through a link. */
export function projectApi(id: string, token?: string) {
  const root = `/api/projects/${encodeURIComponent(id)}`;
  const ask = <T>(path: string, call?: Call) => json<T>(root + path, { ...call, token });
  return {
    id,
    token,
    root,
    ask,
    describe: () => ask<{ name: string; role: Role }>(""),
    remove: () => send(root, { method: "DELETE", token }),
    propose: (base: string | undefined, signal: AbortSignal) => ask<Proposal>("/proposal", { body: { base }, signal }),
    scene: () => ask<{ key: string; build: Build }>("/scene"),
    bytes: async (path: string) => (await send(root + path, { token })).arrayBuffer(),
    download: (path: string, fileName: string) => download(root + path, fileName, { token }),
    links: () => ask<Link[]>("/links"),
    addLink: (role: Link["role"]) => ask<{ id: string; token: string }>("/links", { body: { role } }),
    revokeLink: (link: string) => send(`${root}/links/${link}`, { method: "DELETE", token }),
  };
}

export type ProjectApi = ReturnType<typeof projectApi>;

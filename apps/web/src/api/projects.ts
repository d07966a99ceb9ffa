import type { Build, Link, LinkRole, ProjectAccess, ProjectRow, Proposal } from "@toolroom/model";
import { toBase64 } from "lib0/buffer";
import { type Call, download, json, send } from "./http.ts";
import { fetchJson } from "./progress.ts";

export interface NewLink {
  role: LinkRole;
  label?: string;
  version?: string;
  parts?: string[];
  downloads?: boolean;
  password?: string;
  /** Null: never. */
  expiresAt: string | null;
}

export const listProjects = () => json<ProjectRow[]>("/api/projects");

export const createProject = (name: string, sample: boolean, organisation?: string) =>
  json<{ id: string }>("/api/projects", { body: { name, sample, organisation } });

/** A token travels in the fragment, which browsers keep out of requests, logs and referrers. */
export const projectAddress = (id: string, token?: string, query: { show?: string; merge?: string } = {}): string =>
  `/project?${new URLSearchParams({ id, ...query })}${token ? `#token=${encodeURIComponent(token)}` : ""}`;

/** The routes of one project, as a member or through a link. */
export function projectApi(id: string, token?: string, anonymous = false) {
  const root = `/api/projects/${encodeURIComponent(id)}`;
  const ask = <T>(path: string, call?: Call) => json<T>(root + path, { ...call, token, anonymous });
  const open = (path: string, signal?: AbortSignal, body?: object) =>
    send(root + path, { token, anonymous, signal, body });
  return {
    id,
    token,
    root,
    ask,
    describe: () => ask<ProjectAccess>(""),
    unlock: (password: string) => ask<{ token: string }>("/unlock", { body: { password } }),
    duplicate: () => ask<{ id: string }>("/duplicate", { method: "POST" }),
    remove: () => send(root, { method: "DELETE", token }),
    propose: (
      { base, edit }: { base?: string; edit?: Uint8Array },
      signal: AbortSignal,
      onStage: (stage: string) => void,
    ) => fetchJson<Proposal>({ open }, "/proposal", {}, { signal, onStage }, { base, edit: edit && toBase64(edit) }),
    scene: (key = "") => ask<{ key: string; build: Build }>(`/scene?lists=1&key=${key}`),
    bytes: async (path: string) => (await send(root + path, { token, anonymous })).arrayBuffer(),
    open,
    download: (path: string, fileName?: string) => download(root + path, fileName, { token, anonymous }),
    links: () => ask<Link[]>("/links"),
    addLink: (body: NewLink) => ask<{ id: string; token: string }>("/links", { body }),
    renewLink: (link: string, expiresAt: Date) => ask(`/links/${link}`, { body: { expiresAt } }),
    revokeLink: (link: string) => send(`${root}/links/${link}`, { method: "DELETE", token }),
  };
}

export type ProjectApi = ReturnType<typeof projectApi>;

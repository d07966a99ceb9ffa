import {
  type Branch,
  type CustomerReport,
  type Decision,
  type Discussion,
  decodeMesh,
  type HistoryEntry,
  type MergePreview,
  type Mesh,
  type Pin,
  type Quote,
  type Replaced,
  type ReviewScene,
  type SavedView,
  type ToldChange,
  type Version,
} from "@toolroom/model";
import { queryOf } from "./http.ts";
import type { ProjectApi } from "./projects.ts";

export interface Model extends ReviewScene {
  meshes: Map<string, Mesh>;
}

export interface NewThread {
  pin: Pin;
  view?: SavedView;
  text: string;
  suggestion?: { path: string; value: number };
}

export interface Offer {
  currency: string;
  lines: { part: string; price: number | null; leadDays: number | null; line: string }[];
}

/** Fetches only the meshes that `last` lacks, and gives `last` itself if nothing has changed. */
export async function fetchModel({ ask, bytes }: ProjectApi, version?: string, last?: Model): Promise<Model> {
  const scene = await ask<ReviewScene | null>(`/review${queryOf({ version, known: last?.key })}`);
  if (!scene) return last as Model;
  const query = queryOf({ version: scene.version?.id });
  const meshOf = async (hash: string): Promise<[string, Mesh]> => [
    hash,
    last?.meshes.get(hash) ?? decodeMesh(new Uint8Array(await bytes(`/review/meshes/${hash}${query}`))),
  ];
  const hashes = new Set(scene.parts.map(({ mesh }) => mesh));
  return { ...scene, meshes: new Map(await Promise.all([...hashes].map(meshOf))) };
}

/** What is kept beside the document. `acting` names a guest, and the client whose undo stack an edit is to join. */
export function reviewApi({ ask, download }: ProjectApi, acting: () => { as?: string; client?: number } = () => ({})) {
  const post = <T = { id: string }>(path: string, body: object = {}) =>
    ask<T>(path, { body: { ...acting(), ...body } });
  return {
    history: (page: { before?: number; object?: string }) => ask<HistoryEntry[]>(`/history${queryOf(page)}`),
    compare: (from?: string, to?: string) => ask<ToldChange[]>(`/compare${queryOf({ from, to })}`),
    versions: () => ask<Version[]>("/versions"),
    nameVersion: (name: string) => post("/versions", { name }),
    restore: (version: string) => post(`/versions/${version}/restore`),
    replaced: () => ask<Replaced[]>("/replaced"),
    restoreReplaced: (hash: string) => post(`/replaced/${hash}/restore`),
    branches: () => ask<Branch[]>("/branches"),
    branch: (version: string, name: string) => post(`/versions/${version}/branches`, { name }),
    previewMerge: (branch: string) => ask<MergePreview>(`/branches/${encodeURIComponent(branch)}/merge`),
    merge: (branch: string, stamp: string, take: string[]) =>
      post(`/branches/${encodeURIComponent(branch)}/merge`, { stamp, take }),

    discussion: () => ask<Discussion>("/threads"),
    startThread: (thread: NewThread) => post("/threads", thread),
    reply: (thread: string, text: string) => post(`/threads/${thread}/comments`, { text }),
    setThread: (thread: string, state: { resolved?: boolean; assignee?: string | null }) =>
      post(`/threads/${thread}`, state),
    judge: (thread: string, accept: boolean, from: number) => post(`/threads/${thread}/suggestion`, { accept, from }),
    share: (thread: string, link: string | null) => post(`/threads/${thread}/sharing`, { link }),
    quotes: () => ask<Quote[]>("/quotes"),
    quote: (offer: Offer) => post("/quotes", offer),

    customerReport: (version: string) => ask<CustomerReport>(`/versions/${version}/briefing`),
    decide: (version: string, decision: Pick<Decision, "decision" | "name" | "note">) =>
      post<Decision>(`/versions/${version}/decisions`, decision),
    saveRecord: (version: { id: string; name: string }, decision: string) =>
      download(`/versions/${version.id}/decisions/${decision}/record`, `${version.name} decision.pdf`),
  };
}

export type ReviewApi = ReturnType<typeof reviewApi>;

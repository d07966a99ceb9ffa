import type { Finding } from "./build/finding.ts";
import type { ProgramSummary } from "./build/machining.ts";

/**
 * Messages that Toolroom adds to the y-websocket protocol. The server sends them only to a client
 * that connects with `?extensions=1`, so a stock client never sees them.
 */
export const EXTENSIONS_PARAM = "extensions";

/**
 * `varUint(MESSAGE_SAVED) varUint(mark)`. A client sends a mark after its updates; the server
 * returns it once every update received earlier on that socket is committed.
 */
export const MESSAGE_SAVED = 100;

/** `varUint(MESSAGE_STATUS) varString(JSON of a BuildStatus)`, from the server, on connecting and on each change. */
export const MESSAGE_STATUS = 101;

/** The two below go only to a client that connects with `?extensions=2`. `varUint(MESSAGE_NEWS) varString(Topic)`. */
export const MESSAGE_NEWS = 102;

/** What is kept beside the document and has changed, so that a client asks for it again. */
export type Topic = "history" | "versions" | "threads" | "quotes";

/**
 * `varUint(MESSAGE_OWN_EDIT) varUint8Array(update)`: an edit that the server has made at this client's request. It
 * comes just before everyone's copy, so that the client can put it on its undo stack.
 */
export const MESSAGE_OWN_EDIT = 103;

/** `varUint(MESSAGE_SERVER) varString(JSON of a ServerState)`, with `?extensions=3`, on connecting and on each change. */
export const MESSAGE_SERVER = 104;

export interface ServerState {
  /** Names the build of the editor that the server serves. A page of another build should be loaded again. */
  editor?: string;
  /** Why edits are not being saved. They still reach peers, and are saved once the trouble is over. */
  trouble?: string;
}

export const RELOAD_NEEDED = "Toolroom has been upgraded. Reload this page: your edits are kept.";

/** The close code for an edit that would take the document over its size limit. The client stops reconnecting. */
export const CLOSE_TOO_LARGE = 4413;

/** The close code for a socket whose access has ended. The client stops reconnecting. */
export const CLOSE_FORBIDDEN = 4403;

export type MemberRole = "owner" | "edit" | "view";

export interface BuildStatus {
  /** `building` from the moment the design changes until its solids are there. */
  state: "building" | "ready" | "failed";
  /** The running stage, or why the build failed. */
  message?: string;
  /** Changes whenever the latest finished build does. Absent before the first. */
  build?: string;
  /** One for each set-up of that build. */
  programs: ProgramStatus[];
  /** Absent where that build has no impression. */
  study?: StudyStatus;
}

export interface StudyStatus {
  /** The build's `studyKey`. */
  key: string;
  /** It is `due` until the design has rested, or someone looks at it. */
  state: "due" | "running" | "ready" | "cancelled" | "failed";
  /** The running stage, or why it failed. */
  message?: string;
  /** The newest result, which is stale if its key is another. Its `id` changes with each stage. */
  result?: { key: string; id: string };
  /** Those of this key, so far. */
  findings: Finding[];
}

/** The field of a client's presence that is true while it shows the study, which then runs without waiting for a rest. */
export const WATCHES_STUDY = "watchesStudy";

export type ProgramStatus = { key: string; part: string } /** Stale. It is `waiting` until its turn comes. */ & (
  | { state: "computing"; waiting?: boolean }
  | { state: "failed"; message: string }
  | { state: "ready"; program: ProgramSummary }
);

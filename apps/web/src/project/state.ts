import type { Assembly } from "@toolroom/assembly";
import type {
  BodyChoice,
  Build,
  BuildStatus,
  Finding,
  Library,
  MapName,
  Mesh,
  MouldStudy,
  Vec3,
} from "@toolroom/model";
import type { StoreApi } from "zustand";
import type { StudyView } from "../study/view.ts";
import type { Tool } from "./tools/tool.ts";

export type StepId =
  | "product"
  | "parting"
  | "layout"
  | "base"
  | "feed"
  | "cooling"
  | "ejection"
  | "press"
  | "simulation"
  | "machining"
  | "estimate"
  | "review";
export type DockTab = "checks" | "expressions" | "bom" | "comments" | "quotes";

/** How the mould is shown. */
export const SPREADS = {
  closed: "Closed",
  open: "Open",
  fixedHalf: "Fixed half",
  movingHalf: "Moving half",
  exploded: "Exploded",
  moving: "Motion",
};
export type Spread = keyof typeof SPREADS;

/** A place on a part, so that it means the same however each person has spread the mould. */
export interface Spot {
  /** An instance's id. Absent: `at` is in mould coordinates. */
  part?: string;
  at: Vec3;
}

export interface Peer {
  client: number;
  name: string;
  colour: string;
  selection: string[];
  /** The `data-field` of the input that they are in, or else the `data-line` around it. */
  field?: string;
}

export interface Section {
  axis: 0 | 1 | 2;
  at: number;
  /** Which side of the plane is taken away. */
  away: 1 | -1;
}

/** The server's latest build, with every mesh that is drawn. */
export interface Built {
  key: string;
  build: Build;
  meshes: Map<string, Mesh>;
}

/** A file that was not taken, where a person needs more than a sentence: a question, or a picture. */
export interface Refused {
  /** The product that it was to be. */
  target: string;
  file: File;
  message: string;
  needsUnit: boolean;
  surface?: Mesh;
  /** Two points an edge. */
  edges?: Float32Array;
}

/** Long work, for as long as it runs or waits for its turn. */
export interface Job {
  id: number;
  label: string;
  /** What the server is doing for it now. */
  stage?: string;
  /** How much is done, from 0 to 1, where that is known. */
  share?: number;
  /** What it will change in the design, if anything: the cavities, the product… */
  subject?: string;
  isWaiting: boolean;
  cancel(): void;
}

export const changesIn = (jobs: Job[]): Job[] => jobs.filter(({ subject }) => subject !== undefined);

/** A fault that came of two people's edits, made before either had seen the other's result. */
export interface EditConflict {
  /** The other person. */
  with: string;
  finding: Finding;
}

/** What a person is looking at under Machining. It is theirs alone. */
export interface MachiningView {
  /** The instance and the stance of a set-up. The shown operation's part wins over it. */
  part?: string;
  stance?: string;
  /** One of that set-up's electrodes, in its place. */
  electrode?: number;
  /** The stock as it is cut, in place of the operation's path. */
  isStock?: boolean;
  isPlaying?: boolean;
}

/** What only a person can say about a product. Each part that is there needs an answer. */
export interface Question {
  fileName: string;
  /** Which of these to mould. */
  choice?: BodyChoice & { chosen?: number[]; refusal?: string };
  /** Whether it is a revision of this file, of whose surface it has a share, or a new product. */
  replaces?: { fileName: string; kept?: number };
  /** Which plastic, unless it proves a revision. */
  needsPlastic?: boolean;
  /** As answered, when the question is put again. */
  plastic?: string;
}

export interface Answer {
  bodies?: number[];
  isRevision?: boolean;
  plastic?: string;
}

export interface OpenQuestion extends Question {
  answer(given: Answer): void;
  /** Ends the job that asked. */
  cancel(): void;
}

export interface State {
  /** The design as this browser has it, worked out here without waiting for the server. */
  assembly: Assembly;
  /** What the organisation has added to the catalogue. Empty for a viewer. */
  library: Library;
  canUndo: boolean;
  canRedo: boolean;

  /** `full`: the server has refused an edit that would take the document over its limit. */
  link: "connecting" | "online" | "offline" | "forbidden" | "full";
  /** The document has arrived, at least once. */
  loaded: boolean;
  /** There are edits made here that the server has not committed. */
  unsaved: boolean;
  /** All of those are stored on this device, and outlast the tab. */
  kept?: boolean;
  /** Edits of an earlier visit that were unsent when the right to edit ended, as one update. They are not in the document. */
  held?: Uint8Array;
  /** Why the server, which is there, cannot save them. */
  trouble?: string;
  /** The server has another build of the editor than this page. */
  isOutdated?: boolean;
  status: BuildStatus;
  built?: Built;

  me: Pick<Peer, "name" | "colour">;
  peers: Peer[];
  pointers: Map<number, Spot>;

  /** The shape program is open, in place of the mould. */
  isShaping?: boolean;
  /** The drawing that is open, in place of the mould. */
  drawing?: string;

  /** Ids of objects or of pattern instances, like `hidden` and `isolated`. */
  selection: string[];
  /** What the pointer is on, in the view or the tree. */
  hovered?: string;
  /** The step whose panel is shown in place of the selection's. */
  step?: StepId;
  hidden: string[];
  isolated?: string[];
  spread: Spread;
  /** How far apart the exploded view is, from 0 to 1. */
  explode: number;
  /** How much of the opening has been played, from 0 to 1. */
  moment: number;
  section?: Section;
  /** The operation whose toolpath is shown, on its part alone. */
  toolpath?: string;
  machining?: MachiningView;
  /** How much of it is drawn, from 0 to 1. */
  progress: number;
  /** The colour map that is shown, on the product alone. */
  map?: MapName | "study";
  /** The product's surface with the figures for its maps. It is fetched only while one is shown. */
  survey?: { hash: string; mesh: Required<Mesh> };
  /** The patch of that surface that the pointer is on. */
  probe?: number;
  /** The room's latest study, and the last of another design. They are fetched only while someone looks. */
  studies: (MouldStudy & { key: string; id: string })[];
  studyView: StudyView;
  /** The build's quick fill, which is fetched likewise. */
  flow?: { hash: string; mesh: Required<Mesh> };
  /** The product's faces by number. They are fetched only while picks are made or shown. */
  faces?: { hash: string; mesh: Required<Mesh> };
  /** The number of the face or the edge that a click would pick. */
  offered?: number;
  /** Takes the pointer in the view, in place of selecting. */
  tool?: Tool;
  /** Asks the view to move to these parts, or to this point, and perhaps to look from one side. A new object is a new request. */
  flight?: { parts: string[]; at?: Vec3; from?: Vec3 };
  dock?: DockTab;
  overlay?: "palette" | "keys";
  /** The context menu: its place in the window, and what takes the focus back from it. */
  menu?: { x: number; y: number; on: "selection" | "view"; opener?: HTMLElement };

  jobs: Job[];
  refused?: Refused;
  question?: OpenQuestion;
  notice?: string;
  conflict?: EditConflict;
}

export type Store = StoreApi<State>;

export const isWatchingStudy = ({ step, map }: State): boolean => step === "simulation" || map === "study";

export const canTakeBack = ({ canUndo, jobs }: State): boolean => canUndo || changesIn(jobs).length > 0;

/** Whether what is drawn is the server's build of the design as it is now. */
export const isCurrent = ({
  link,
  unsaved,
  status,
  built,
}: Pick<State, "link" | "unsaved" | "status" | "built">): boolean =>
  link === "online" && !unsaved && status.state === "ready" && built?.key === status.build;

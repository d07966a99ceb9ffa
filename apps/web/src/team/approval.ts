import { solidsHashOf } from "@toolroom/document";
import { type Decided, decisionsOf, type Ruling, rulingOn, standingDecisions, type Version } from "@toolroom/model";
import { useMemo } from "react";
import { useSelector } from "../editor/context.ts";
import { isCurrent } from "../project/state.ts";
import { useTeam } from "./context.ts";

export interface Approval {
  /** The version that the design on the screen is. */
  version?: Version;
  /** Each customer's last word on that design. */
  standing: Decided[];
  /** Absent until a customer has decided on something. */
  status?: Ruling & { text: string; isApproved: boolean };
}

/** How far the design on the screen has come with its customers. Whatever says so takes it from here. */
export function useApproval(): Approval {
  const [versions, hash] = [useTeam((state) => state.versions), useTeam((state) => state.hash)];
  const same = versions.filter(({ design }) => design === hash);
  // A build that is behind the design says nothing about its steel.
  const build = useSelector((state) => (same.length > 0 && isCurrent(state) ? state.built?.build : undefined));
  const solids = useMemo(() => build && solidsHashOf(build), [build]);
  const own = rulingOn(same, solids);
  const last = decisionsOf(versions).at(-1)?.version;
  const ruling = own ?? rulingOn(versions.filter(({ design }) => design === last?.design));
  const approval = { version: own?.version ?? same.at(0), standing: standingDecisions(same) };
  if (!ruling || hash === undefined) return approval;
  const { name } = ruling.version;
  const text = {
    approved: own ? `Approved: ${name}` : `Not approved: changed since ${name}`,
    changes: `Changes requested: ${name}`,
    "other-solids": `Not approved: the steel differs from ${name}`,
  }[ruling.state];
  return { ...approval, status: { ...ruling, text, isApproved: own?.state === "approved" } };
}

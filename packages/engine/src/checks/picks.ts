import { placePoint } from "@toolroom/model";
import { picksIn } from "@toolroom/moulding";
import { insertsFrame } from "../mould.ts";
import type { SolidCheck } from "./solid-check.ts";

/** Picks that the product has lost. */
export const picksHold: SolidCheck = ({ assembly }) =>
  picksIn(assembly)
    .flatMap(({ findings }) => findings)
    .map((finding) => ({ ...finding, at: finding.at && placePoint(insertsFrame(assembly), finding.at) }));

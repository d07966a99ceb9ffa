import type { OperationKindName, OperationSettings } from "@toolroom/model";
import { bore } from "./bore.ts";
import { drill } from "./drill.ts";
import { finish } from "./finish.ts";
import { flats } from "./flats.ts";
import type { OperationKind } from "./operation.ts";
import { pencil } from "./pencil.ts";
import { ream, tap } from "./ream-and-tap.ts";
import { pocket, rest } from "./rest.ts";
import { rough } from "./rough.ts";
import { profile, waterline } from "./waterline.ts";
import { wire } from "./wire.ts";

const KINDS: { [Kind in OperationKindName]: OperationKind<OperationSettings & { kind: Kind }> } = {
  rough,
  rest,
  pocket,
  flats,
  profile,
  waterline,
  finish,
  pencil,
  drill,
  bore,
  ream,
  tap,
  wire,
  // Its work is the electrodes' own programs, which follow from what the part's leaves.
  spark: { plan: () => ({ sections: [], remarks: [] }) },
};

export const kindOf = ({ kind }: OperationSettings): OperationKind<OperationSettings> => KINDS[kind];

import type { OperationSettings } from "@toolroom/model";
import { finish } from "./finish.ts";
import type { OperationKind } from "./operation.ts";
import { rough } from "./rough.ts";

const KINDS: { [Kind in OperationSettings["kind"]]: OperationKind<Extract<OperationSettings, { kind: Kind }>> } = {
  rough,
  finish,
};

export const kindOf = ({ kind }: OperationSettings): OperationKind<OperationSettings> => KINDS[kind];

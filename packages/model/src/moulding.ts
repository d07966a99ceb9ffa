import { z } from "zod";

/** The fields of a template that tie its part to the split. */
export const mouldingFields = {
  /** The part is this half of the split; its real solid gives the block. */
  forms: z.enum(["cavity", "core"]).optional(),
  /** The part's tip is ground to this half's surface. */
  trimTo: z.enum(["core"]).optional(),
};

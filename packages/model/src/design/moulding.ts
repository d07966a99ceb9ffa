import { z } from "zod";

/** Whether a channel's melt freezes, and leaves the mould with the products. */
export const isColdFeed = ({ item }: { item: { fills?: string; hot?: boolean } }): boolean =>
  item.fills === "melt" && !item.hot;

/** The fields of a template that tie its part to the split. */
export const mouldingFields = {
  /** The part is this half of the split; its real solid gives the block. */
  forms: z.enum(["cavity", "core"]).optional(),
  /** The part's tip is ground to this half's surface. */
  trimTo: z.enum(["core"]).optional(),
  /**
   * The part is a side action's head: the split takes the product out of its real solid. It leaves along
   * its own X by its value `travel`; a lifter rises meanwhile by its value `stroke`.
   */
  action: z
    .enum(["slide", "cylinder", "lifter", "inner", "loose", "unscrewing", "ring", "segment", "wedge"])
    .optional(),
  /** The part is a channel, not steel: its solid is what runs in the pocket that it cuts. */
  fills: z.enum(["melt", "water", "air"]).optional(),
  /** The part is of a hot runner. Melt in it stays there from shot to shot, and is no part of the moulding. */
  hot: z.boolean().optional(),
  /** The part is a sub-insert: what its real solid holds of this half. */
  cutFrom: z.enum(["cavity", "core"]).optional(),
  /** With `cutFrom`: the part is a stripper ring. It has only the steel that lies outside the product, or within its value `bearing` of the outline. */
  strips: z.boolean().optional(),
};

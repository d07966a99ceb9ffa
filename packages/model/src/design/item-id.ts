/** The items that rules tell from others of their role. Any supplier may have one. */
export type KnownItem =
  | `${string}-gate`
  | `${"ejector" | "stepped-ejector" | "sleeve" | "guide"}-pin`
  | `ejector-${"blade" | "sleeve"}`
  | `${"cap" | "grub"}-screw`
  | `slide-${"guide" | "retainer" | "body" | "wedge"}`
  | "short-sprue"
  | `${"core" | "cavity"}-holding-pin`
  | "core-cylinder"
  | "plate"
  | "air-valve"
  | "stroke-stop"
  | "support-pillar"
  | "eye-bolt";

/** An item's id is its supplier and its folder: `generic/cap-screw`. */
export const supplierOf = (itemId: string): string => itemId.split("/")[0];
export const folderOf = (itemId: string): string => itemId.split("/")[1];

export const isItem = (itemId: string, ...known: KnownItem[]): boolean =>
  known.some((folder) => itemId.endsWith(`/${folder}`));

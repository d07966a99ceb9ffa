import { counted, formatNumber, type Severity } from "@toolroom/model";

const SENTENCES = {
  loose: (n: number) => `Removed ${counted(n, "vertex", "vertices")} that no triangle uses.`,
  collapsed: (n: number) => `Removed ${counted(n, "collapsed triangle")}.`,
  doubled: (n: number) => `Removed ${counted(n, "doubled triangle")}.`,
  welded: (n: number) => `Welded ${counted(n, "vertex", "vertices")} to a near neighbour.`,
  fins: (n: number) => `Removed ${counted(n, "stray triangle")} that stood off the surface.`,
  cracks: (n: number) => `Closed ${counted(n, "narrow crack")}.`,
  holes: (n: number) => `Filled ${counted(n, "hole")} where triangles were missing.`,
  patched: (n: number) =>
    `Patched ${counted(n, "sliver or small hole", "slivers or small holes")} where a face was missing.`,
  turned: (n: number) => `Turned ${counted(n, "triangle")} that faced inwards.`,
  shared: (n: number) => `Separated ${counted(n, "edge")} shared by more than two faces.`,
  flat: (n: number) => `Left out ${counted(n, "piece")} with no volume.`,
  unread: (n: number) => `Found no body for ${counted(n, "solid")} that the file lists. Check that none is missing.`,
  aids: (n: number) => `Left out ${counted(n, "printing aid")}: supports, or a slicer's modifiers.`,
  negative: (n: number) => `Left out ${counted(n, "negative volume")} that the slicer would cut away.`,
  cut: (n: number) => `Cut away ${counted(n, "negative volume")}, as the slicer would.`,
  united: (n: number) =>
    `United ${counted(n, "shell")} with the plastic that ${n === 1 ? "it overlaps or rests" : "they overlap or rest"} on.`,
  crumbs: (n: number, volume: number) =>
    `Left out ${counted(n, "crumb")} of under a thousandth of the volume: ${formatNumber(volume, volume < 1 ? 6 : 2)} mm³ in all.`,
  faceted: (n: number) => `Left out ${counted(n, "faceted solid")} beside the exact ones. Check that none is missing.`,
  outdated: () =>
    "This project moulds one shell as it lies in the file, where shells overlap, cut each other or pass through themselves. Under Product, press Read the file again.",
  sheets: (n: number) => `Left out ${counted(n, "open surface")} beside the solids.`,
};

export type Repair = keyof typeof SENTENCES;

/** After these, the product may lack something that its designer meant it to have. */
const DOUBTFUL: Repair[] = ["holes", "patched", "unread", "negative", "crumbs", "faceted", "outdated", "sheets"];

/** One kind of thing that reading changed or left out. */
export interface Repaired {
  kind: Repair;
  count: number;
  severity: Severity;
  message: string;
}

/** How often each repair was made, over all of a file's surfaces. */
export class RepairLog {
  private readonly totals = new Map<Repair, { count: number; volume: number }>();

  /** `volume` is in mm³. */
  add(repair: Repair, count = 1, volume = 0): void {
    const total = this.totals.get(repair) ?? { count: 0, volume: 0 };
    if (count > 0) this.totals.set(repair, { count: total.count + count, volume: total.volume + volume });
  }

  include(other: RepairLog): void {
    for (const [repair, { count, volume }] of other.totals) this.add(repair, count, volume);
  }

  has(repair: Repair): boolean {
    return this.totals.has(repair);
  }

  list(): Repaired[] {
    return [...this.totals].map(([kind, { count, volume }]) => ({
      kind,
      count,
      severity: DOUBTFUL.includes(kind) ? "warning" : "note",
      message: SENTENCES[kind](count, volume),
    }));
  }
}

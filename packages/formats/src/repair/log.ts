import { counted } from "@toolroom/model";

const SENTENCES = {
  loose: (n: number) => `Removed ${counted(n, "vertex", "vertices")} that no triangle uses.`,
  collapsed: (n: number) => `Removed ${counted(n, "collapsed triangle")}.`,
  doubled: (n: number) => `Removed ${counted(n, "doubled triangle")}.`,
  welded: (n: number) => `Welded ${counted(n, "vertex", "vertices")} to a near neighbour.`,
  fins: (n: number) => `Removed ${counted(n, "stray triangle")} that stood off the surface.`,
  cracks: (n: number) => `Closed ${counted(n, "narrow crack")}.`,
  holes: (n: number) => `Filled ${counted(n, "hole")} where triangles were missing.`,
  turned: (n: number) => `Turned ${counted(n, "triangle")} that faced inwards.`,
  shared: (n: number) => `Separated ${counted(n, "edge")} shared by more than two faces.`,
  flat: (n: number) => `Left out ${counted(n, "piece")} with no volume.`,
  unread: (n: number) => `Found no body for ${counted(n, "solid")} that the file lists. Check that none is missing.`,
  aids: (n: number) => `Left out ${counted(n, "printing aid")}: supports, or a slicer's modifiers.`,
  negative: (n: number) =>
    `Left out ${counted(n, "negative volume")} that the slicer would cut away. Cut the product in the CAD system.`,
  sheets: (n: number) => `Left out ${counted(n, "open surface")} beside the solids.`,
};

export type Repair = keyof typeof SENTENCES;

/** How often each repair was made, over all of a file's surfaces. */
export class RepairLog {
  private readonly counts = new Map<Repair, number>();

  add(repair: Repair, count = 1): void {
    if (count > 0) this.counts.set(repair, (this.counts.get(repair) ?? 0) + count);
  }

  include(other: RepairLog): void {
    for (const [repair, count] of other.counts) this.add(repair, count);
  }

  sentences(): string[] {
    return [...this.counts].map(([repair, count]) => SENTENCES[repair](count));
  }
}

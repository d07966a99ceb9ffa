export const nextOf = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const previousOf = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);
export const triangleOf = (side: number): number => Math.floor(side / 3);

/** A closed surface's triangles, three sides each. A side runs from its own node to the next side's. */
export class HalfEdges {
  readonly nodes: number[];
  /** The side that runs the other way. */
  readonly twins: number[] = [];

  constructor(indices: ArrayLike<number>) {
    this.nodes = Array.from(indices);
    const unpaired = new Map<number, number>();
    for (const [side, from] of this.nodes.entries()) {
      const to = this.nodes[nextOf(side)];
      const twin = unpaired.get(to * 2 ** 26 + from);
      this.twins.push(side);
      if (twin === undefined) unpaired.set(from * 2 ** 26 + to, side);
      else this.pair(side, twin);
      unpaired.delete(to * 2 ** 26 + from);
    }
  }

  /** The two ends of a side, the node across its triangle, and the one across its twin's. */
  around(side: number): [number, number, number, number] {
    const { nodes, twins } = this;
    return [nodes[side], nodes[nextOf(side)], nodes[previousOf(side)], nodes[previousOf(twins[side])]];
  }

  /** Puts a new node on a side. Its two triangles become four. */
  split(side: number, node: number): void {
    const { nodes, twins } = this;
    const twin = twins[side];
    const [own, other] = [side, twin].map((each) => {
      const [next, added] = [nextOf(each), nodes.length];
      nodes.push(node, nodes[next], nodes[previousOf(each)]);
      twins.push(0, 0, 0);
      nodes[next] = node;
      this.pair(added + 1, twins[next]);
      this.pair(added + 2, next);
      return added;
    });
    this.pair(side, other);
    this.pair(twin, own);
  }

  /**
   * Swaps a side for the other diagonal of its two triangles, which keeps its number and its twin's. Tells where the
   * four sides round them have gone, as pairs of a new number and an old one.
   */
  flip(side: number): [number, number][] {
    const { nodes, twins } = this;
    const twin = twins[side];
    const [a, b, c, d] = this.around(side);
    const moves: [number, number][] = [
      [nextOf(side), previousOf(side)],
      [previousOf(side), nextOf(twin)],
      [nextOf(twin), previousOf(twin)],
      [previousOf(twin), nextOf(side)],
    ];
    const outside = moves.map(([, old]) => twins[old]);
    [nodes[side], nodes[nextOf(side)], nodes[previousOf(side)]] = [d, c, a];
    [nodes[twin], nodes[nextOf(twin)], nodes[previousOf(twin)]] = [c, d, b];
    for (const [i, [now]] of moves.entries())
      this.pair(now, moves.find(([, old]) => old === outside[i])?.[0] ?? outside[i]);
    return moves;
  }

  /** Flips each side that `tryFlip` will, and then those beside it, until it will flip none. */
  settle(tryFlip: (side: number) => [number, number][] | undefined): void {
    const waiting: number[] = [];
    for (let side = 0; side < this.twins.length; side++) if (side < this.twins[side]) waiting.push(side);
    // Flips on a curved surface could go round for ever.
    for (let left = 20 * waiting.length; left > 0 && waiting.length > 0; left--)
      for (const [side] of tryFlip(waiting.pop() ?? 0) ?? []) waiting.push(side);
  }

  private pair(a: number, b: number): void {
    this.twins[a] = b;
    this.twins[b] = a;
  }
}

import type { Skins } from "./skins.ts";

/** What the flow needs of a mesh. It has no places, so it can hold several impressions. */
export type Walls = Pick<Skins, "volumes" | "halves" | "tapers" | "elements" | "links" | "inlets" | "gated">;

/** Impressions as one mesh, their nodes and gates in turn. Each counts `weight` times, as if it were that much broader. */
export function joined(impressions: { walls: Walls; weight: number }[]): Walls {
  let size = 0;
  const all = impressions.map(({ walls, weight }) => {
    const first = size;
    size += walls.volumes.length;
    return { ...walls, moved: (node: number) => node + first, weighed: (value: number) => value * weight };
  });
  const gathered = (valuesOf: (each: (typeof all)[number]) => Iterable<number>) =>
    Float64Array.from(all.flatMap((each) => [...valuesOf(each)]));
  const inlets = all.flatMap(({ inlets, moved }) => inlets.map((nodes) => nodes.map(moved)));
  return {
    volumes: gathered(({ volumes, weighed }) => volumes.map(weighed)),
    halves: gathered(({ halves }) => halves),
    tapers: gathered(({ tapers }) => tapers),
    elements: {
      nodes: Uint32Array.from(gathered(({ elements, moved }) => elements.nodes.map(moved))),
      weights: gathered(({ elements }) => elements.weights),
      shares: gathered(({ elements }) => elements.shares),
      areas: gathered(({ elements }) => elements.areas),
      halves: gathered(({ elements }) => elements.halves),
      tapers: gathered(({ elements }) => elements.tapers),
      breadths: gathered(({ elements, weighed }) => elements.breadths.map(weighed)),
    },
    links: all.flatMap(({ links, moved }) =>
      links.map((link) => ({ ...link, node: moved(link.node), opposite: link.opposite.map(moved) })),
    ),
    inlets,
    gated: [...new Set(inlets.flat())],
  };
}

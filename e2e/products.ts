/** An ASCII STL of an open box with drafted walls, 2 mm thick, lying on its side: it opens towards +Y. */
export function trayStl(width: number, length: number, depth: number): Buffer {
  const ring = (inset: number, y: number) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([sx, sz]) => [sx * (width / 2 - inset), y, -sz * (length / 2 - inset)]);
  const rings = [ring(1, 0), ring(0, depth), ring(2, depth), ring(2.9, 2)];
  const walls = rings
    .slice(1)
    .flatMap((next, level) =>
      rings[level].map((corner, i) => [corner, rings[level][(i + 1) % 4], next[(i + 1) % 4], next[i]]),
    );
  const facets = [rings[0].toReversed(), ...walls, rings[3]]
    .flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ])
    .map(
      (corners) =>
        `facet normal 0 0 0\nouter loop\n${corners.map((corner) => `vertex ${corner.join(" ")}\n`).join("")}endloop\nendfacet\n`,
    );
  return Buffer.from(`solid tray\n${facets.join("")}endsolid tray\n`);
}

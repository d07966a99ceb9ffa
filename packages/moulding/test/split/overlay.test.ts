import { type Facet, overlay, Plan, type Triple } from "@toolroom/geometry";
import { expect, test } from "vitest";

// On a lattice only a few pitches wide nearly every crossing is a tie, a touch or an overlap.
test.each([1, 2, 3, 4, 5, 6].flatMap((seed) => [6, 40, 100_000].map((span) => [seed, span])))(
  "seed %i: triangles within %i pitches keep their area through the overlay",
  (seed, span) => {
    const plan = new Plan(10);
    let state = seed;
    const coordinate = () => {
      state = (state * 48271) % 2147483647;
      return (state % span) * plan.pitch;
    };
    const facets = Array.from({ length: 40 }, (_, height): Facet => {
      const [a, b, c] = [0, 1, 2].map(() => plan.point(coordinate(), coordinate()));
      return { points: (plan.turn(a, b, c) > 0 ? [a, b, c] : [a, c, b]) as Triple, heights: [height, height, height] };
    }).filter(({ points }) => plan.turn(...points) > 0);

    const shards = overlay(plan, [facets])[0].flat();
    expect(shards.every(({ points }) => plan.turn(...points) > 0)).toBe(true);
    facets.forEach(({ points: [a, b, c] }, facet) => {
      const doubled = shards.reduce(
        (sum, { source, points }) => sum + (source === facet ? plan.turn(...points) : 0),
        0,
      );
      const perimeter = plan.distance(a, b) + plan.distance(b, c) + plan.distance(c, a);
      // No edge moves further than half a pixel's diagonal.
      expect(Math.abs(doubled - plan.turn(a, b, c)) / 2).toBeLessThan(perimeter * plan.pitch * Math.SQRT1_2);
    });
  },
);

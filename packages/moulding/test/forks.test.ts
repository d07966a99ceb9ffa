import { expect, test } from "vitest";
import { areApart } from "../src/feed/runners/apart.ts";
import { forksTo } from "../src/feed/runners/forks.ts";

const ROOM = 9;
const outletsAt = (places, shares = places.map(() => 1 / places.length)) =>
  places.map((at, i) => ({ at, share: shares[i], length: 0 }));
const inRows = { room: ROOM, index: 0.3, row: () => -Infinity };

/** To each gate, by the power law in a round channel. */
const lossesOf = (outlets, { branches }) =>
  outlets.map((_, gate) =>
    branches
      .filter(({ gates }) => gates.includes(gate))
      .reduce((sum, { from, to, size, gates }) => {
        const flow = gates.reduce((all, each) => all + outlets[each].share, 0);
        return sum + (Math.hypot(to[0] - from[0], to[1] - from[1]) * (flow / size ** 3) ** 0.3) / size;
      }, 0),
  );

test.each([2, 3, 4, 5, 6, 7, 8])("%i uneven gates in a row are each reached, at one loss", (count) => {
  const places = Array.from({ length: count }, (_, i) => [(7 * i) % 5, 50 * i + ((11 * i) % 13)]);
  const outlets = outletsAt(
    places,
    places.map((_, i) => (1 + 0.2 * (i % 3)) / count),
  );
  const forks = forksTo(outlets, inRows);
  for (const [gate, at] of places.entries()) {
    const way = forks.branches.filter(({ gates }) => gates.includes(gate));
    expect([...way.map(({ from }) => from), at]).toEqual([forks.hub, ...way.map(({ to }) => to)]);
  }
  const losses = lossesOf(outlets, forks);
  expect([Math.max(...losses) / Math.min(...losses) < 1.02, areApart(forks, 50, ROOM)]).toEqual([true, true]);
});

test("where moving the fork is not enough, the longer way is made thicker", () => {
  const outlets = outletsAt([
    [0, 0],
    [-30, 30],
  ]);
  const forks = forksTo(outlets, inRows);
  const [near, far] = lossesOf(outlets, forks);
  const sizeTo = (gate) => forks.branches.find(({ gates }) => gates[0] === gate).size;
  expect([sizeTo(0), sizeTo(1) > 1, Math.abs(far / near - 1) < 0.02]).toEqual([1, true, true]);
});

test("straight runners make an H for a square of gates, and would run over one another for a row", () => {
  const straight = (places) => forksTo(outletsAt(places), { room: ROOM, index: 0.3 });
  const square = straight([-20, 20].flatMap((x) => [-30, 30].map((y) => [x, y])));
  expect([square.hub, square.branches.length, areApart(square, 100, ROOM)]).toEqual([[0, 0], 6, true]);
  expect(areApart(straight([-60, -20, 20, 60].map((y) => [0, y])), 100, ROOM)).toBe(false);
});

import type { Point2 } from "@toolroom/model";
import type { Dimension, Drawing } from "./drawing.ts";

const [WIDTH, MARGIN, STAND_OFF] = [270, 16, 14];

function extentOf({ boxes = [], circles = [], lines = [], dimensions }: Drawing): [Point2, Point2] {
  const points = [
    ...boxes.flatMap(({ min, max }) => [min, max]),
    ...circles.flatMap(({ at: [x, y], radius = 0 }): Point2[] => [
      [x - radius, y - radius],
      [x + radius, y + radius],
    ]),
    ...lines.flat(),
    ...dimensions.flatMap(({ from, to }) => [from, to]),
  ];
  const [xs, ys] = [0, 1].map((k) => points.map((point) => point[k]));
  return [
    [Math.min(...xs), Math.min(...ys)],
    [Math.max(...xs), Math.max(...ys)],
  ];
}

/** Moves labels that share a side just far enough apart to be read. */
function spaced(wanted: number[]): number[] {
  const placed = [...wanted];
  const order = wanted.map((_, i) => i).sort((a, b) => wanted[a] - wanted[b]);
  for (const [rank, i] of order.entries()) if (rank > 0) placed[i] = Math.max(placed[i], placed[order[rank - 1]] + 11);
  return placed;
}

/** Draws a sketch to fit. A click on a dimension hands its key to `onPick`. */
export function Diagram({
  drawing,
  label,
  height = 180,
  onPick,
}: {
  drawing: Drawing;
  label: string;
  height?: number;
  onPick?(key: string): void;
}) {
  const { boxes = [], circles = [], lines = [], dimensions } = drawing;
  const [min, max] = extentOf(drawing);
  if (!Number.isFinite(min[0])) return null;
  const room = (side: Dimension["side"]) =>
    Math.max(
      MARGIN,
      ...dimensions
        .filter((each) => each.side === side)
        .map(({ text }) => (side === "below" ? 32 : STAND_OFF + 10 + 6 * text.length)),
    );
  const [left, right, below] = [room("left"), room("right"), room("below")];
  const scale = Math.min(
    (WIDTH - left - right) / Math.max(1e-3, max[0] - min[0]),
    (height - MARGIN - below) / Math.max(1e-3, max[1] - min[1]),
  );
  const px = (x: number) => (WIDTH + left - right) / 2 + (x - (min[0] + max[0]) / 2) * scale;
  const py = (y: number) => (height + MARGIN - below) / 2 - (y - (min[1] + max[1]) / 2) * scale;

  const ends = ({ from, to, side }: Dimension) =>
    [from, to].map(([x, y]) => [
      side === "left" ? px(min[0]) - STAND_OFF : side === "right" ? px(max[0]) + STAND_OFF : px(x),
      side === "below" ? py(min[1]) + STAND_OFF : py(y),
    ]);
  const heights = new Map(
    (["left", "right"] as const).flatMap((side) => {
      const column = dimensions.filter((each) => each.side === side);
      return spaced(column.map(({ from, to }) => py((from[1] + to[1]) / 2))).map((y, i): [Dimension, number] => [
        column[i],
        y,
      ]);
    }),
  );

  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${height}`}
      role="img"
      aria-label={label}
      className="w-full rounded border bg-wash text-[10px]"
      fill="none"
      stroke="var(--color-ink)"
      strokeWidth={0.8}
    >
      {boxes.map((box) => (
        <rect
          key={`${box.min} ${box.max}`}
          x={px(box.min[0])}
          y={py(box.max[1])}
          width={(box.max[0] - box.min[0]) * scale}
          height={(box.max[1] - box.min[1]) * scale}
          fill={box.colour}
          {...(box.dashed && { strokeDasharray: "3 3", stroke: "var(--color-quiet)" })}
        />
      ))}
      <path
        d={lines.map(([a, b]) => `M${px(a[0])} ${py(a[1])}L${px(b[0])} ${py(b[1])}`).join("")}
        strokeDasharray="8 2 1 2"
        strokeWidth={0.5}
      />
      {[...new Map(circles.map((circle) => [`${circle.at} ${circle.radius}`, circle]))].map(
        ([key, { at, radius, colour }]) => (
          <circle
            key={key}
            cx={px(at[0])}
            cy={py(at[1])}
            {...(radius === undefined
              ? { r: 4, fill: "#4f86c6" }
              : { r: radius * scale, fill: colour, strokeDasharray: colour ? undefined : "3 3" })}
          />
        ),
      )}
      {dimensions.map((dimension) => {
        const { from, to, side, text, key } = dimension;
        const [[ax, ay], [bx, by]] = ends(dimension);
        const tick = (x: number, y: number) => `M${x - 2.5} ${y + 2.5}l5 -5`;
        const [x, y] = [
          (ax + bx) / 2 + (side === "left" ? -5 : side === "right" ? 5 : 0),
          heights.get(dimension) ?? (ay + by) / 2 + (side ? 9 : -7),
        ];
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: a shortcut to a field that the keyboard reaches by itself
          <g
            key={`${key} ${text} ${from}`}
            stroke="var(--color-accent)"
            className={key && onPick ? "cursor-pointer hover:font-bold" : ""}
            onClick={() => key && onPick?.(key)}
          >
            <path
              d={`M${px(from[0])} ${py(from[1])}L${ax} ${ay}M${px(to[0])} ${py(to[1])}L${bx} ${by}`}
              strokeWidth={0.3}
            />
            <path d={`M${ax} ${ay}L${bx} ${by}${tick(ax, ay)}${tick(bx, by)}`} />
            <text
              x={x}
              y={y}
              stroke="none"
              fill="var(--color-accent)"
              dominantBaseline="middle"
              textAnchor={side === "left" ? "end" : side === "right" ? "start" : "middle"}
            >
              {text}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

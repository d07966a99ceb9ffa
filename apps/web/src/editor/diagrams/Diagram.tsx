import type { Point2 } from "@toolroom/model";
import type { Dimension, Drawing } from "./drawing.ts";

const [MARGIN, STAND_OFF, LINE] = [16, 14, 12];

const widthOf = ({ text }: Dimension): number => 6 * text.length + 4;

function extentOf({ boxes = [], circles = [], lines = [], section, dimensions }: Drawing): [Point2, Point2] {
  const points = [
    ...boxes.flatMap(({ min, max }) => [min, max]),
    ...circles.flatMap(({ at: [x, y], radius = 0 }): Point2[] => [
      [x - radius, y - radius],
      [x + radius, y + radius],
    ]),
    ...lines.flat(),
    ...(section?.outline ?? []),
    ...dimensions.flatMap(({ from, to }) => [from, to]),
  ];
  const end = (pick: typeof Math.min, k: number) =>
    points.reduce((best, point) => pick(best, point[k]), -pick(-Infinity, Infinity));
  return [
    [end(Math.min, 0), end(Math.min, 1)],
    [end(Math.max, 0), end(Math.max, 1)],
  ];
}

/** Moves labels in a row just far enough apart to be read, and keeps them between its ends. */
function spaced(labels: { at: number; size: number }[], end: number): number[] {
  const placed = labels.map(({ at, size }) => Math.max(at, size / 2));
  const order = labels.map((_, i) => i).sort((a, b) => labels[a].at - labels[b].at);
  const apart = (i: number, j: number) => (labels[i].size + labels[j].size) / 2;
  for (const [n, i] of order.entries())
    if (n > 0) placed[i] = Math.max(placed[i], placed[order[n - 1]] + apart(i, order[n - 1]));
  order.reverse();
  for (const [n, i] of order.entries())
    placed[i] = Math.min(placed[i], n > 0 ? placed[order[n - 1]] - apart(i, order[n - 1]) : end - labels[i].size / 2);
  return placed;
}

/** The scale that fits a drawing, and where each dimension's line and text go, in pixels. */
function layOut(drawing: Drawing, width: number, height: number) {
  const [min, max] = extentOf(drawing);
  const on = (side: Dimension["side"]) => drawing.dimensions.filter((each) => each.side === side);
  const beside = (side: Dimension["side"]) =>
    Math.max(MARGIN, ...on(side).map((each) => STAND_OFF + 6 + widthOf(each)));
  // Shorter ones lie nearer the part, so that no two cross.
  const tiers = on("below").sort((a, b) => Math.abs(a.to[0] - a.from[0]) - Math.abs(b.to[0] - b.from[0]));
  const [left, right, above, below] = [
    beside("left"),
    beside("right"),
    on("above").length > 0 ? 34 : MARGIN,
    MARGIN + tiers.length * (LINE + 5),
  ];
  const scale = Math.min(
    (width - left - right) / Math.max(1e-3, max[0] - min[0]),
    (height - above - below) / Math.max(1e-3, max[1] - min[1]),
  );
  const px = (x: number) => (width + left - right) / 2 + (x - (min[0] + max[0]) / 2) * scale;
  const py = (y: number) => (height + above - below) / 2 - (y - (min[1] + max[1]) / 2) * scale;

  const rows = new Map(
    (["left", "right", "above"] as const).flatMap((side) => {
      const labels = on(side).map((each) =>
        side === "above"
          ? { at: px(each.from[0]), size: widthOf(each) }
          : { at: py((each.from[1] + each.to[1]) / 2), size: LINE - 1 },
      );
      return spaced(labels, side === "above" ? width : height).map((at, i): [Dimension, number] => [on(side)[i], at]);
    }),
  );
  const placed = drawing.dimensions.map((dimension) => {
    const { from, to, side } = dimension;
    const [a, b] = [from, to].map(
      ([x, y]): Point2 => [
        side === "left" ? px(min[0]) - STAND_OFF : side === "right" ? px(max[0]) + STAND_OFF : px(x),
        side === "below" ? py(min[1]) + STAND_OFF - 4 + tiers.indexOf(dimension) * (LINE + 5) : py(y),
      ],
    );
    const [x, y, row] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, rows.get(dimension) ?? 0];
    const inside = Math.min(width - widthOf(dimension) / 2, Math.max(widthOf(dimension) / 2, x));
    const label: Point2 = {
      left: [x - 5, row],
      right: [x + 5, row],
      above: [row, py(max[1]) - 22],
      below: [inside, y + 8],
      none: [x, y - 7],
    }[side ?? "none"] as Point2;
    return { dimension, a, b, label };
  });
  return { scale, px, py, placed };
}

/** Draws a sketch to fit. A click on a dimension hands its key to `onPick`. */
export function Diagram({
  drawing,
  label,
  width = 270,
  height = 180,
  onPick,
}: {
  drawing: Drawing;
  label: string;
  width?: number;
  height?: number;
  onPick?(key: string): void;
}) {
  const { boxes = [], circles = [], lines = [], section } = drawing;
  const { scale, px, py, placed } = layOut(drawing, width, height);
  if (!Number.isFinite(px(0))) return null;
  const trace = (points: Point2[], each: number) =>
    points.map(([x, y], i) => `${i % each ? "L" : "M"}${px(x).toFixed(1)} ${py(y).toFixed(1)}`).join("");

  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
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
      {section && <path d={trace(section.faces, 3)} className="fill-quiet/30" stroke="none" />}
      {section && <path d={trace(section.outline, 2)} />}
      <path d={trace(lines.flat(), 2)} strokeDasharray="8 2 1 2" strokeWidth={0.5} />
      {[...new Map(circles.map((circle) => [`${circle.at} ${circle.radius}`, circle]))].map(([key, { at, radius }]) => (
        <circle
          key={key}
          cx={px(at[0])}
          cy={py(at[1])}
          {...(radius === undefined ? { r: 4, fill: "#4f86c6" } : { r: radius * scale, strokeDasharray: "3 3" })}
        />
      ))}
      {placed.map(({ dimension: { from, to, side, text, key }, a, b, label: [x, y] }) => {
        const tick = ([u, v]: Point2) => `M${u - 2.5} ${v + 2.5}l5 -5`;
        const leader =
          side === "above"
            ? `M${b}V${y + 14}L${x} ${y + 6}`
            : `M${px(from[0])} ${py(from[1])}L${a}M${px(to[0])} ${py(to[1])}L${b}`;
        return (
          // biome-ignore lint/a11y/noStaticElementInteractions: a shortcut to a field that the keyboard reaches by itself
          <g
            key={`${key} ${text} ${from}`}
            stroke="var(--color-accent)"
            className={key && onPick ? "cursor-pointer hover:font-bold" : ""}
            onClick={() => key && onPick?.(key)}
          >
            <path d={leader} strokeWidth={0.3} />
            <path d={`M${a}L${b}${tick(a)}${tick(b)}`} />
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

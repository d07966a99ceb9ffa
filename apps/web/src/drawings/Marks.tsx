import { CAP_HEIGHT, LAYER_ORDER, LAYERS, type Mark, type Pen, pathOf } from "@toolroom/model";
import { memo } from "react";

const FONTS = '"DejaVu Sans Condensed", "Arial Narrow", Arial, sans-serif';

/** A figure's marks, as two paths a layer and its text. */
export const Marks = memo(function Marks({ marks }: { marks: Mark[] }) {
  return LAYER_ORDER.map((layer) => {
    const own = marks.filter((mark) => mark.layer === layer);
    if (own.length === 0) return null;
    const { colour, width, dashes }: Pen = LAYERS[layer];
    const strokes = own.flatMap((mark) => (mark.kind === "line" || mark.kind === "arc" ? pathOf(mark) : []));
    return (
      <g key={layer} fill={colour} fontFamily={FONTS}>
        {own.map((mark, i) => {
          const key = `${mark.kind} ${i}`;
          if (mark.kind === "fill") return <path key={key} fillRule="evenodd" d={pathOf(mark)} />;
          if (mark.kind !== "text") return null;
          const { at, angle, size, text } = mark;
          const transform = `translate(${at[0]} ${-at[1]}) rotate(${-angle})`;
          return (
            <text
              key={key}
              transform={transform}
              fontSize={size / CAP_HEIGHT}
              textLength={mark.width}
              lengthAdjust="spacingAndGlyphs"
            >
              {text}
            </text>
          );
        })}
        <path
          fill="none"
          stroke={colour}
          strokeWidth={width}
          strokeDasharray={dashes?.join(" ")}
          strokeLinejoin="round"
          d={strokes.join("")}
        />
      </g>
    );
  });
});

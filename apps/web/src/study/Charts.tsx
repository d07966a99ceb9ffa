import { type Chart, chartsOf, endOf, formatFigure, marksOf, type StudyResult } from "@toolroom/model";

const [WIDTH, HEIGHT] = [270, 104];
const PLOT = { left: 30, right: 254, top: 6, bottom: 88 };

/** The first study's line is whole, and the second's is dashed. */
export const LINE_LOOKS = [{ className: "stroke-accent" }, { className: "stroke-warn", strokeDasharray: "5 3" }];

function Curves({ chart: { title, unit, lines, time, values, limit }, now }: { chart: Chart; now?: number }) {
  const x = (seconds: number) => PLOT.left + ((PLOT.right - PLOT.left) * seconds) / endOf(time);
  const y = (value: number) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * value) / endOf(values);
  const level = (value: number) => `M${PLOT.left} ${y(value)}H${PLOT.right}`;
  const peaks = lines.map((line) => formatFigure(line.reduce((most, [, value]) => Math.max(most, value), 0)));
  return (
    <figure>
      <figcaption className="flex justify-between">
        {title}, {unit}
        {limit !== undefined && <span className="text-quiet">The press gives {formatFigure(limit)}</span>}
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`${title} through the shot, rising to ${peaks.join(" and ")} ${unit}`}
        className="fill-quiet text-[10px] [&_path]:fill-none"
      >
        {marksOf(values).map((value) => (
          <g key={value}>
            <path d={level(value)} className="stroke-line" />
            <text x={PLOT.left - 4} y={y(value) + 3} textAnchor="end">
              {value}
            </text>
          </g>
        ))}
        {marksOf(time).map((seconds) => (
          <text key={seconds} x={x(seconds)} y={HEIGHT - 3} textAnchor="middle">
            {seconds} s
          </text>
        ))}
        {limit !== undefined && limit <= endOf(values) && (
          <path d={level(limit)} className="stroke-bad" strokeDasharray="2 2" />
        )}
        {LINE_LOOKS.map(
          (look, i) =>
            lines[i]?.length > 0 && (
              <path
                key={look.className}
                d={`M${lines[i].map(([seconds, value]) => `${x(seconds)} ${y(value)}`).join("L")}`}
                strokeWidth={1.75}
                {...look}
              />
            ),
        )}
        {now !== undefined && <path d={`M${x(now)} ${PLOT.top}V${PLOT.bottom}`} className="stroke-ink" />}
      </svg>
    </figure>
  );
}

/** The press's pressure and clamp force. `now` is the s that the view shows. */
export const Charts = ({ studies, now }: { studies: StudyResult[]; now?: number }) =>
  chartsOf(studies).map((chart) => <Curves key={chart.title} chart={chart} now={now} />);

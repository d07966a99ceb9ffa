import {
  type Chart,
  capitalised,
  chartsOf,
  circuitTable,
  endOf,
  type Finding,
  figureRows,
  formatFigure,
  marksOf,
  type StudyResult,
} from "@toolroom/model";
import { INKS, Pages } from "./pages.ts";
import { drawMaps } from "./study-maps.ts";

const SEVERITY_INKS = { error: INKS.bad, warning: INKS.warn, note: INKS.plain };
const CURVE_INK = "#1760d4";
/** Points between two columns, and a chart's height. */
const [GUTTER, CHART] = [28, 110];

export interface ReportHeading {
  project: string;
  version?: string;
}

function drawChart(pages: Pages, chart: Chart, x: number, room: number): void {
  const { title, unit, lines, time, values, limit } = chart;
  const [left, width, top] = [x + 24, room - 24, pages.y + 22];
  const at = (seconds: number, value: number): [number, number] => [
    left + (width * seconds) / endOf(time),
    top + CHART * (1 - value / endOf(values)),
  ];
  const level = (value: number) => [at(0, value), at(endOf(time), value)];
  pages.label(`${title}, ${unit}`, x, top - 10, 7);
  if (limit !== undefined)
    pages.label(`The press gives ${formatFigure(limit)}`, x + room, top - 10, 5.5, INKS.quiet, 1);
  for (const value of marksOf(values)) {
    pages.line(level(value), 0.4, INKS.rule);
    pages.label(String(value), left - 4, at(0, value)[1] + 2.5, 5.5, INKS.quiet, 1);
  }
  for (const seconds of marksOf(time))
    pages.label(`${seconds} s`, at(seconds, 0)[0], top + CHART + 10, 5.5, INKS.quiet, 0.5);
  if (limit !== undefined && limit <= endOf(values)) {
    pages.pdf.dash(3, { space: 3 });
    pages.line(level(limit), 0.8, INKS.bad);
    pages.pdf.undash();
  }
  for (const line of lines)
    pages.line(
      line.map((point) => at(...point)),
      1.2,
      CURVE_INK,
    );
}

function heading(pages: Pages, title: string, needs = 40): void {
  pages.need(needs);
  pages.y += 10;
  pages.print(title, 9, INKS.plain, 4);
}

/** A study's settings, figures and findings, and then its curves and maps. */
export async function studyReport(result: StudyResult, findings: Finding[], { project, version }: ReportHeading) {
  const pages = await Pages.open(`Simulation of ${project}`);
  const half = (pages.width - GUTTER) / 2;
  const columns = [pages.left, pages.left + half + GUTTER];
  pages.print("Simulation of a mould", 7, INKS.quiet, 0);
  pages.print(project, 16, INKS.plain, 4);
  pages.print(version === undefined ? "Not a named version" : `Version ${version}`, 7, INKS.quiet, 4);

  const settings = result.settings.map(({ label, value, unit }) => [label, `${formatFigure(value)} ${unit}`]);
  const tables: [string, string[][]][] = [
    ["Figures", figureRows([result.figures]).map(({ label, texts, unit }) => [label, `${texts[0]} ${unit}`])],
    ["Settings", [["Plastic", result.plastic], ...settings]],
  ];
  const top = pages.y + 26;
  const ends = tables.map(([title, rows], i) => {
    pages.label(title, columns[i], top, 9);
    pages.y = top + 4;
    pages.table(rows, 6.5, columns[i], half);
    return pages.y;
  });
  pages.y = Math.max(...ends);

  heading(pages, "Findings");
  for (const { severity, message } of findings)
    pages.print(`${capitalised(severity)}: ${message}`, 6.5, SEVERITY_INKS[severity], 4);
  if (findings.length === 0) pages.print("The simulation found no fault.", 6.5, INKS.plain, 4);

  heading(pages, "The press, through the shot", CHART + 70);
  for (const [i, chart] of chartsOf([result]).entries()) drawChart(pages, chart, columns[i], half);
  pages.y += CHART + 36;

  if (result.figures.circuits) {
    heading(pages, "Water", 70);
    pages.table(circuitTable(result), 6.5);
  }
  pages.y += 8;
  pages.print("These are computed figures, which only a trial of the mould can confirm.", 6, INKS.quiet, 12);
  drawMaps(pages, result);
  return pages.close();
}

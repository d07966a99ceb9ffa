import {
  DxfWriter,
  HatchBoundaryPaths,
  HatchPolylineBoundary,
  HatchPredefinedPatterns,
  point3d,
  TextHorizontalAlignment,
  Units,
} from "@tarikjabiri/dxf";
import { type Drawing, LAYERS, type Mark, PAPERS, type Pen, type Point2, polar } from "@toolroom/model";
import { placedMark } from "../plane.ts";
import { marksOn } from "./marks.ts";

const GAP = 20;

const tidy = (mm: number) => Math.round(mm * 1e4) / 1e4 + 0;
const point = ([x, y]: Point2) => point3d(tidy(x), tidy(y), 0);

/** In a TEXT, `%%`, `^` and `\U+` or `\M+` start codes. */
const literal = (text: string) =>
  text
    .replace(/%{2,}/g, (signs) => "%%%".repeat(signs.length))
    .replaceAll("^", "^ ")
    .replace(/\\(?=[UM]\+)/gi, "\\U+005C");

function add(dxf: DxfWriter, mark: Mark): void {
  const options = { layerName: mark.layer.toUpperCase() };
  if (mark.kind === "line" && mark.points.length === 2)
    dxf.addLine(point(mark.points[0]), point(mark.points[1]), options);
  else if (mark.kind === "line")
    dxf.addLWPolyline(
      mark.points.map((each) => ({ point: point(each) })),
      options,
    );
  else if (mark.kind === "arc" && mark.to - mark.from === 360)
    dxf.addCircle(point(mark.centre), tidy(mark.radius), options);
  else if (mark.kind === "arc")
    dxf.addArc(point(mark.centre), tidy(mark.radius), tidy(mark.from), tidy(mark.to % 360), options);
  else if (mark.kind === "fill") {
    const paths = new HatchBoundaryPaths();
    for (const loop of mark.loops) paths.addPolylineBoundary(new HatchPolylineBoundary(loop.map(point)));
    dxf.addHatch(paths, { name: HatchPredefinedPatterns.SOLID }, options);
  }
  // Fitted between two points, so that it keeps its place in whatever font the reader has.
  else
    dxf.addText(point(mark.at), tidy(mark.size), literal(mark.text), {
      ...options,
      rotation: tidy(mark.angle),
      horizontalAlignment: TextHorizontalAlignment.Fit,
      secondAlignmentPoint: point(polar(mark.at, mark.width, mark.angle)),
    });
}

/** The views are full size, whatever the scale: it is the frame that grows. Further sheets lie to the right. */
export function writeDxf({ paper, scale, sheets }: Drawing): string {
  const dxf = new DxfWriter();
  dxf.setUnits(Units.Millimeters);
  dxf.setVariable("$MEASUREMENT", { 70: 1 });
  dxf.document.styleStandard.fontFileName = "arial.ttf";
  for (const [layer, { index, dashes }] of Object.entries<Pen>(LAYERS)) {
    const name = layer.toUpperCase();
    if (dashes)
      dxf.addLType(
        name,
        layer,
        dashes.map((mm, i) => tidy((i % 2 === 0 ? mm : -mm) / scale)),
      );
    dxf.addLayer(name, index, dashes ? name : "Continuous");
  }
  for (const [i, sheet] of sheets.entries())
    for (const [, marks] of marksOn(sheet))
      for (const mark of marks) add(dxf, placedMark(mark, 1 / scale, [(i * (PAPERS[paper][0] + GAP)) / scale, 0]));
  return `${dxf.stringify()}\n`;
}

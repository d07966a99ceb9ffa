import { BufferAttribute, BufferGeometry, Color, Group, LineBasicMaterial, LineSegments } from "three";

export const PATH_COLOURS = { feed: "#1147b8", rapid: "#d92d20" };

/** mm. A path that lies on a face is drawn just clear of it. */
const LIFT = 0.03;

/** One operation's moves, in the program's coordinates. */
export class ToolpathLayer extends Group {
  private readonly material = new LineBasicMaterial({ vertexColors: true, transparent: true });
  private readonly lines = new LineSegments(new BufferGeometry(), this.material);

  constructor() {
    super();
    this.add(this.lines);
    this.position.z = LIFT;
  }

  /** `path` is x, y, z and whether the move there is a rapid, for each point. */
  show(path: Float32Array | undefined): void {
    const moves = path ? Math.max(0, path.length / 4 - 1) : 0;
    const [positions, colours] = [new Float32Array(moves * 6), new Float32Array(moves * 6)];
    const [feed, rapid] = [new Color(PATH_COLOURS.feed), new Color(PATH_COLOURS.rapid)];
    for (let move = 0; path && move < moves; move++)
      for (const end of [0, 1]) {
        positions.set(path.subarray((move + end) * 4, (move + end) * 4 + 3), move * 6 + end * 3);
        (path[move * 4 + 7] ? rapid : feed).toArray(colours, move * 6 + end * 3);
      }
    this.lines.geometry.dispose();
    this.lines.geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("color", new BufferAttribute(colours, 3));
    this.lines.visible = moves > 0;
  }

  /** Passes lie closer than a pixel, so they are translucent to let the shape show. A stale path fades further. */
  set stale(isStale: boolean) {
    this.material.opacity = isStale ? 0.1 : 0.5;
  }
}

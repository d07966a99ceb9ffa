export const STYLES = {
  shaded: "Shaded",
  hidden: "Hidden-line",
  wireframe: "Wireframe",
  strata: "Cross-sections",
};

/** How one person has the view drawn. */
export interface Look {
  style: keyof typeof STYLES;
  isParallel: boolean;
  /** For cross-sections: the axis that they are stacked along, and how many there are. */
  axis: 0 | 1 | 2;
  count: number;
}

export const USUAL_LOOK: Look = { style: "shaded", isParallel: false, axis: 2, count: 16 };

/** Of edges, as the screen shows it. They are dark on a shaded face, and light where a dark page shows between them. */
export const inkOf = ({ style }: Look, isDark: boolean): [number, number, number] =>
  isDark && style !== "shaded" ? [0.82, 0.85, 0.89] : [0.17, 0.2, 0.25];

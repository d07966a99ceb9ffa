import { WELD_COLOUR } from "@toolroom/model";

const INK = "#1b222b";

export const GateMark = () => (
  <svg width={16} height={16} role="img" aria-label="Gate">
    <path d="M2 3h12L8 14z" fill={INK} stroke="white" strokeWidth={1.5} />
  </svg>
);

export const TrapMark = () => (
  <svg width={16} height={16} role="img" aria-label="Air trap">
    <circle cx={8} cy={8} r={4.5} fill="white" stroke={INK} strokeWidth={2} />
  </svg>
);

export const WeldMark = () => (
  <svg width={16} height={16} role="img" aria-label="Weld line" strokeLinecap="round">
    <path d="M3 8h10" stroke="white" strokeWidth={5} />
    <path d="M3 8h10" stroke={WELD_COLOUR} strokeWidth={2.5} />
  </svg>
);

import { type Motion, poseAt } from "@toolroom/model";
import { Pause, Play } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { IconButton } from "./Button.tsx";
import { Slider } from "./controls.tsx";

const OPENING_MS = 7000;

interface Props {
  /** What it plays: "the opening". */
  of: string;
  lastsMs: number;
  /** What is happening at this moment. */
  stage: string;
  /** How much has been played, from 0 to 1. */
  moment: number;
  onMoment(moment: number): void;
}

/** Plays something, or scrubs through it. */
export function Player({ of, lastsMs, stage, moment, onMoment }: Props) {
  const [isPlaying, setPlaying] = useState(false);
  const playFor = useEffectEvent((ms: number) => {
    const next = Math.min(1, moment + ms / lastsMs);
    onMoment(next);
    if (next === 1) setPlaying(false);
  });

  useEffect(() => {
    if (!isPlaying) return;
    let last = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const now = performance.now();
      playFor(now - last);
      last = now;
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying]);

  return (
    <>
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : `Play ${of}`}
        onClick={() => {
          if (moment === 1) onMoment(0);
          setPlaying(!isPlaying);
        }}
      />
      <Slider
        label={`Progress of ${of}`}
        aria-valuetext={stage}
        className="mx-1 w-44"
        step={0.002}
        value={moment}
        onChange={(next) => {
          setPlaying(false);
          onMoment(next);
        }}
      />
      <output aria-label={`Stage of ${of}`} className="pr-2 pl-1 text-quiet tabular-nums">
        {stage}
      </output>
    </>
  );
}

export const MotionPlayer = ({ motion, ...rest }: { motion: Motion } & Pick<Props, "moment" | "onMoment">) => (
  <Player of="the opening" lastsMs={OPENING_MS} stage={poseAt(motion, rest.moment).stage} {...rest} />
);

import { type Motion, poseAt } from "@toolroom/model";
import { Pause, Play } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { IconButton } from "./Button.tsx";
import { Slider } from "./controls.tsx";

const PLAYING_MS = 7000;

interface Props {
  motion: Motion;
  /** How much of the opening has been played, from 0 to 1. */
  moment: number;
  onMoment(moment: number): void;
}

/** Plays the mould's opening, or scrubs through it. */
export function MotionPlayer({ motion, moment, onMoment }: Props) {
  const [isPlaying, setPlaying] = useState(false);
  const playFor = useEffectEvent((ms: number) => {
    const next = Math.min(1, moment + ms / PLAYING_MS);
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

  const { stage } = poseAt(motion, moment);
  return (
    <>
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play the opening"}
        onClick={() => {
          if (moment === 1) onMoment(0);
          setPlaying(!isPlaying);
        }}
      />
      <Slider
        label="Progress of the opening"
        aria-valuetext={stage}
        className="mx-1 w-44"
        step={0.002}
        value={moment}
        onChange={(next) => {
          setPlaying(false);
          onMoment(next);
        }}
      />
      <output aria-label="Stage of the opening" className="pr-2 pl-1 text-quiet">
        {stage}
      </output>
    </>
  );
}

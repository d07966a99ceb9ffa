import type { Motion } from "@toolroom/model";
import { MotionPlayer } from "../ui/Player.tsx";
import { useProject, useSelector } from "./context.ts";

export function MotionTools({ motion }: { motion: Motion }) {
  const project = useProject();
  const moment = useSelector((state) => state.moment);
  return <MotionPlayer motion={motion} moment={moment} onMoment={(next) => project.set({ moment: next })} />;
}

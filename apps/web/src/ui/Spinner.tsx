import { LoaderCircle } from "lucide-react";

export const Spinner = ({ size = 14 }: { size?: number }) => (
  <LoaderCircle size={size} className="shrink-0 motion-safe:animate-spin" aria-hidden />
);

import { useVirtualizer } from "@tanstack/react-virtual";
import { useRef } from "react";

/** For a long list of rows of one height, of which only those in sight are drawn. */
export function useRows(count: number, height: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 8,
  });
  return { scroller, rows };
}

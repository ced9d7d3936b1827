import { useMove } from "@mantine/hooks";
import { useRef } from "react";
import { lengthOf, show } from "../commands";
import { wholeSpan } from "../recording";
import { useViewed, useViewer } from "../viewer";

/** Shows which part of the record is in view, and moves it. */
export function TimeScroller() {
  const viewer = useViewer();
  const whole = wholeSpan(useViewed("recording"));
  const span = useViewed("span");
  const grip = useRef<number>(undefined);
  const { ref } = useMove<HTMLDivElement>(
    ({ x }) => {
      const { from, to } = viewer.getState().span;
      const time = whole.from + x * lengthOf(whole);
      grip.current ??= time >= from && time <= to ? time - from : (to - from) / 2;
      viewer.setState(show(time - grip.current, to - from));
    },
    {
      onScrubStart: () => {
        grip.current = undefined;
      },
    },
  );
  const share = (seconds: number) => `${(100 * seconds) / lengthOf(whole)}%`;
  return (
    <div className="time-scroller" ref={ref} aria-hidden>
      <div style={{ left: share(span.from - whole.from), width: share(lengthOf(span)) }} />
    </div>
  );
}

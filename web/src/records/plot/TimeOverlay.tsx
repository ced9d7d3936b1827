import { useElementSize, useMergedRef } from "@mantine/hooks";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { sampleAt } from "../analysis/search";
import { clamp } from "../commands";
import { milliseconds, timeTick } from "../format";
import { useViewed, useViewer } from "../viewer";
import { timeTicks, xOf } from "./frame";
import { useGestures } from "./gestures";

/** The time axis and the cursors. It lies over all tracks, and takes the mouse for them. */
export function TimeOverlay() {
  const { t } = useTranslation("records");
  const surface = useRef<HTMLDivElement>(null);
  const { ref: measured, width } = useElementSize();
  const { band, handlers } = useGestures(useViewer(), surface);
  const { times, detail } = useViewed("recording");
  const span = useViewed("span");
  const cursors = useViewed("cursors");
  const active = useViewed("active");
  const frequency = useViewed("frequency");
  const x = (time: number) => Math.floor(clamp(xOf(span, width, time), -100, width + 100));
  const at = (time: number) => ({ transform: `translateX(${x(time)}px)` });
  const { step, ticks } = timeTicks(span, width);
  const isTrigger = (tick: number) => tick === 0 && detail.triggerSeconds !== undefined;
  const cycleEnd = sampleAt(times, cursors[active]);
  const cycleStart = cycleEnd - 1 / frequency;

  return (
    <div
      className="time-overlay"
      role="application"
      aria-label={t("tracks.axis", { from: milliseconds(span.from), to: milliseconds(span.to) })}
      ref={useMergedRef(surface, measured)}
      onContextMenu={(event) => event.preventDefault()}
      {...handlers}
    >
      {ticks.map((tick) => (
        <span
          key={Math.round(tick / step)}
          className="time-tick"
          data-trigger={isTrigger(tick)}
          style={at(tick)}
        >
          {isTrigger(tick) ? t("tracks.trigger") : timeTick(tick, step)}
        </span>
      ))}
      <div className="cycle-window" style={{ ...at(cycleStart), width: x(cycleEnd) - x(cycleStart) }} />
      {([0, 1] as const).map((cursor) => (
        <div
          key={cursor}
          className="time-cursor"
          data-cursor={cursor + 1}
          data-active={cursor === active}
          style={at(sampleAt(times, cursors[cursor]))}
        >
          <b>{cursor + 1}</b>
        </div>
      ))}
      {band && <div className="zoom-band" style={band} />}
    </div>
  );
}

import { useComputedColorScheme } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useViewer } from "../viewer";
import { beginFrame, drawGrid, type Frame } from "./frame";

interface Props<Track> {
  label: string;
  tracks: Track[];
  /** Tracks have at least this height; with `stretch` they share the room that is left. */
  height: number;
  stretch?: boolean;
  heading(track: Track): ReactNode;
  draw(frame: Frame, track: Track, top: number, height: number): void;
}

/** Tracks that scroll. One canvas shows those in sight, and follows the time axis without React. */
export function TrackPane<Track>({ label, tracks, height: least, stretch, heading, draw }: Props<Track>) {
  const viewer = useViewer();
  const { ref: plot, width, height: room } = useElementSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const scheme = useComputedColorScheme();
  const height = stretch ? Math.max(least, Math.floor(room / tracks.length)) : least;
  const first = Math.floor(scrolled / height);
  const inSight = tracks.slice(first, Math.ceil((scrolled + room) / height));

  // biome-ignore lint/correctness/useExhaustiveDependencies: the canvas reads the scheme's colours from CSS
  useEffect(() => {
    let request = 0;
    function paint() {
      request = 0;
      const { recording, span } = viewer.getState();
      const frame = canvas.current && beginFrame(canvas.current, recording, span, { width, height: room });
      if (!frame) return;
      drawGrid(frame, room);
      for (const [k, track] of inSight.entries()) draw(frame, track, (first + k) * height - scrolled, height);
    }
    paint();
    const unsubscribe = viewer.subscribe((state, before) => {
      if (state.span !== before.span) request ||= requestAnimationFrame(paint);
    });
    return () => {
      unsubscribe();
      cancelAnimationFrame(request);
    };
  }, [viewer, tracks, draw, width, room, height, scrolled, scheme]);

  return (
    <section
      className="track-pane"
      aria-label={label}
      style={stretch ? { flex: 1 } : { height: tracks.length * height + 1 }}
    >
      <div
        className="track-headings"
        onScroll={(event) => setScrolled(Math.round(event.currentTarget.scrollTop))}
      >
        <ul style={{ height: tracks.length * height, paddingTop: first * height }}>
          {inSight.map((track, k) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a heading keeps no state
            <li key={first + k} style={{ height }}>
              {heading(track)}
            </li>
          ))}
        </ul>
      </div>
      <div className="track-plot" ref={plot}>
        <canvas ref={canvas} />
      </div>
    </section>
  );
}

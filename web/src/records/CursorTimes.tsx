import { useTranslation } from "react-i18next";
import { sampleAt } from "./analysis/search";
import { stepSamples } from "./commands";
import { milliseconds } from "./format";
import { useViewed, useViewer } from "./viewer";

export function CursorTimes() {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const { times, detail } = useViewed("recording");
  const cursors = useViewed("cursors");
  const active = useViewed("active");
  const frequency = useViewed("frequency");
  const [one, two] = cursors;
  const between = sampleAt(times, two) - sampleAt(times, one);
  const skipped = detail.gaps
    .filter(({ sample }) => sample > Math.min(one, two) && sample <= Math.max(one, two))
    .reduce((sum, { hidden }) => sum + hidden, 0);
  return (
    <div className="cursor-times">
      {([0, 1] as const).map((cursor) => (
        <button
          key={cursor}
          type="button"
          data-cursor={cursor + 1}
          aria-pressed={cursor === active}
          title={t("sample", { sample: cursors[cursor] + 1 })}
          onClick={() => {
            viewer.setState({ active: cursor });
            viewer.setState(stepSamples(0));
          }}
        >
          <b>{t("cursor", { cursor: cursor + 1 })}</b> {milliseconds(sampleAt(times, cursors[cursor]))}
        </button>
      ))}
      <output aria-label={t("difference")} aria-live="off">
        <b>Δt {milliseconds(between)}</b>{" "}
        {detail.untimed ? (
          <span data-severity="warning">{t("untimed")}</span>
        ) : skipped !== 0 ? (
          <span data-severity="warning">{t("skipped", { time: milliseconds(skipped) })}</span>
        ) : (
          <span className="quiet">{t("cycles", { cycles: Math.abs(between * frequency).toFixed(2) })}</span>
        )}
      </output>
    </div>
  );
}

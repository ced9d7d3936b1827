import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { stateAt } from "../analysis/edges";
import { ShortName } from "../ChannelName";
import type { Status } from "../recording";
import { useActiveSample, useViewed, useViewer } from "../viewer";
import { drawStatus } from "./drawTracks";
import { TrackPane } from "./TrackPane";

export function StatusTracks() {
  const { t } = useTranslation("records");
  const { statuses } = useViewed("recording");
  const shown = useViewed("shownStatuses");
  const tracks = useMemo(() => statuses.filter(({ index }) => shown.has(index)), [statuses, shown]);
  if (tracks.length === 0) return null;
  return (
    <TrackPane
      label={t("tracks.binary")}
      tracks={tracks}
      height={18}
      draw={drawStatus}
      heading={(status) => <Heading status={status} />}
    />
  );
}

function Heading({ status }: { status: Status }) {
  const { t } = useTranslation("records");
  const viewer = useViewer();
  const chosen = useViewed("edgesOf") === status.index;
  const state = stateAt(status, useActiveSample());
  return (
    <button
      type="button"
      className="track-heading"
      title={t("tracks.chooseEdges", { name: status.name })}
      aria-label={`${status.name} ${Number(state)}`}
      aria-pressed={chosen}
      onClick={() => viewer.setState({ edgesOf: chosen ? undefined : status.index })}
    >
      <ShortName name={status.name} />{" "}
      <span className="figure" data-state={state}>
        {Number(state)}
      </span>
    </button>
  );
}

import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Split } from "../ui/Split";
import { CursorTimes } from "./CursorTimes";
import { useViewerKeys } from "./keys";
import { Analysis } from "./panels/Analysis";
import { Plot } from "./plot/Plot";
import type { Recording } from "./recording";
import { Toolbar } from "./Toolbar";
import { createViewer, ViewerContext } from "./viewer";

export function Waveforms({ recording }: { recording: Recording }) {
  const { t } = useTranslation("records");
  const [viewer] = useState(() => createViewer(recording));
  useViewerKeys(viewer);
  const tracks = (
    <>
      <Toolbar />
      <Plot />
      <CursorTimes />
    </>
  );
  return (
    <ViewerContext value={viewer}>
      {recording.analogs.length === 0 ? (
        tracks
      ) : (
        <Split
          name="analysis"
          label={t("analysis.resize")}
          side="right"
          size={420}
          min={380}
          panel={<Analysis />}
        >
          {tracks}
        </Split>
      )}
    </ViewerContext>
  );
}

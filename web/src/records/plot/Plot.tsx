import "./plot.css";
import { useTranslation } from "react-i18next";
import { useViewed } from "../viewer";
import { AnalogTracks } from "./AnalogTracks";
import { StatusTracks } from "./StatusTracks";
import { TimeOverlay } from "./TimeOverlay";
import { TimeScroller } from "./TimeScroller";

export function Plot() {
  const { t } = useTranslation("records");
  const { statuses, detail } = useViewed("recording");
  const hidden = statuses.length - useViewed("shownStatuses").size;
  return (
    <div className="plot">
      <div className="plot-corner quiet">
        {t(detail.triggerSeconds === undefined ? "tracks.fromStart" : "tracks.fromTrigger")}
      </div>
      <AnalogTracks />
      <StatusTracks />
      <footer>
        <span className="quiet clip">{hidden > 0 && t("tracks.hidden", { count: hidden })}</span>
        <TimeScroller />
      </footer>
      <TimeOverlay />
    </div>
  );
}

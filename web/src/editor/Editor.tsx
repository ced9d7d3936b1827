import "./editor.css";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { Canvas } from "../canvas/Canvas";
import { CodePanel } from "../code/CodePanel";
import { usePage } from "../document/store";
import { LiveBanner } from "../live/LiveBanner";
import { Palette } from "../palette/Palette";
import { SaveBanner } from "../projects/SaveStatus";
import { Properties } from "../properties/Properties";
import { Empty } from "../ui/Empty";
import { Guard } from "../ui/Guard";
import { Sash, usePanelSize } from "../ui/Sash";
import { Dock } from "./Dock";
import { Pages } from "./Pages";
import { useShortcuts } from "./shortcuts";

export function Editor({ library }: { library: Library }) {
  const { t } = useTranslation("editor");
  const left = usePanelSize("left", { usual: 232, min: 170, max: 440 });
  const right = usePanelSize("right", { usual: 272, min: 240, max: 520 });
  const code = usePanelSize("code", { usual: 280, min: 30, max: 900 });
  useShortcuts();
  return (
    <div className="editor">
      <div className="panel editor-side" style={{ width: left.size }}>
        <Pages library={library} />
        <Palette library={library} />
      </div>
      <Sash label={t("resize.palette")} panel={left} side="left" />
      <main className="panel editor-middle">
        <SaveBanner />
        <LiveBanner />
        <Guard>
          <OpenPage library={library} />
        </Guard>
        <Dock />
      </main>
      <Sash label={t("resize.properties")} panel={right} side="right" />
      <div className="panel editor-side" style={{ width: right.size }}>
        <Properties library={library} />
        <Sash label={t("resize.code")} panel={code} side="below" />
        <CodePanel height={code.size} />
      </div>
    </div>
  );
}

function OpenPage({ library }: { library: Library }) {
  const { t } = useTranslation("editor");
  const page = usePage();
  return page ? <Canvas library={library} page={page} /> : <Empty>{t("pages.none")}</Empty>;
}

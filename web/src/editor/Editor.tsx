import "./editor.css";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { Canvas } from "../canvas/Canvas";
import { CodePanel } from "../code/CodePanel";
import { usePage } from "../document/store";
import { LiveBanner } from "../live/LiveBanner";
import { ReadOnlyBanner } from "../login/ReadOnlyBanner";
import { Palette } from "../palette/Palette";
import { SaveBanner } from "../projects/SaveStatus";
import { Properties } from "../properties/Properties";
import { StandardBanner } from "../standard/StandardPages";
import { Empty } from "../ui/Empty";
import { Guard } from "../ui/Guard";
import { Split } from "../ui/Split";
import { Breadcrumb } from "../userblocks/Breadcrumb";
import { Definitions } from "../userblocks/Definitions";
import { Dock } from "./Dock";
import { Pages } from "./Pages";
import { useShortcuts } from "./shortcuts";

export function Editor({ library }: { library: Library }) {
  const { t } = useTranslation("editor");
  useShortcuts();
  const left = (
    <>
      <Pages library={library} />
      <Definitions library={library} />
      <Palette library={library} />
    </>
  );
  const right = (
    <Split name="code" label={t("resize.code")} side="below" size={290} min={30} panel={<CodePanel />}>
      <Properties library={library} />
    </Split>
  );
  return (
    <main className="panel">
      <Split name="left" label={t("resize.palette")} side="left" size={232} min={170} panel={left}>
        <Split name="right" label={t("resize.properties")} side="right" size={272} min={240} panel={right}>
          <Dock>
            <SaveBanner />
            <ReadOnlyBanner />
            <LiveBanner />
            <StandardBanner library={library} />
            <Breadcrumb />
            <Guard>
              <OpenPage library={library} />
            </Guard>
          </Dock>
        </Split>
      </Split>
    </main>
  );
}

function OpenPage({ library }: { library: Library }) {
  const { t } = useTranslation("editor");
  const page = usePage();
  return page ? <Canvas library={library} page={page} /> : <Empty>{t("pages.none")}</Empty>;
}

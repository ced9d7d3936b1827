import { Button, Modal } from "@mantine/core";
import { IconAlertTriangleFilled } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { type TestState, useLive } from "../live/store";
import { ForceDialog } from "./ForceDialog";
import { ForcesPanel } from "./ForcesPanel";
import "./forces.css";

/** Warns on every screen, online or not, while the chosen device is in test mode. */
export function TestBanner() {
  const test = useLive((live) => live.test);
  return (
    <div className="test-banner-row">
      {test && <Banner test={test} />}
      <ForceDialog />
    </div>
  );
}

function Banner({ test: { mode, forces, at } }: { test: TestState }) {
  const { t, i18n } = useTranslation("forces");
  const name = useLive((live) => live.device?.name);
  const up = useLive((live) => live.link === "up");
  const [listed, setListed] = useState(false);
  const title = t(`banner.${mode}`, { name });
  const list = forces.map((force) => `${force.label || force.name} = ${force.value}`).join(", ");
  const time = at && new Date(at).toLocaleString(i18n.language, { hourCycle: "h23" });
  return (
    <>
      <div className="live-banner test-banner" role="status" data-testid="test-banner">
        <IconAlertTriangleFilled size={15} aria-hidden />
        <strong>{title}</strong>
        <span className="clip" title={list}>
          {list ? `${t("count", { count: forces.length })} ${list}` : t("noneShort")}
        </span>
        {!up && <em>{time ? t("heard", { time }) : t("unconfirmed")}</em>}
        <Button size="compact-xs" variant="default" onClick={() => setListed(true)}>
          {t("show")}
        </Button>
      </div>
      {listed && (
        <Modal opened size={860} title={title} onClose={() => setListed(false)}>
          <div className="forces-list">
            <ForcesPanel />
          </div>
        </Modal>
      )}
    </>
  );
}

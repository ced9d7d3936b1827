import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { reportedLabel } from "../i18n/library";
import { LongTable } from "../live/LongTable";
import { useLive } from "../live/store";
import { Needs } from "../login/Needs";
import { Empty } from "../ui/Empty";
import "./forces.css";
import { ModeSwitch } from "./ModeSwitch";
import { release, releaseAll } from "./requests";
import type { Force } from "./state";

/** The mode and every force of the chosen device, online or not. */
export function ForcesPanel() {
  const { t } = useTranslation("forces");
  const name = useLive((live) => live.device?.name);
  const simulated = useLive((live) => live.simulation !== undefined);
  const up = useLive((live) => live.link === "up");
  const forces = useLive((live) => live.test?.forces);
  if (simulated) return <Empty>{t("simulated")}</Empty>;
  if (name === undefined) return <Empty>{t("noDevice")}</Empty>;
  return (
    <div className="online-panel">
      <div className="online-tools">
        <ModeSwitch />
        <span className="clip online-error">{forces && !up && t("unconfirmed")}</span>
        <Needs least="engineer">
          <Button size="compact-xs" h={24} variant="default" disabled={!forces?.length} onClick={releaseAll}>
            {t("releaseAll")}
          </Button>
        </Needs>
      </div>
      {forces?.length ? (
        <LongTable
          label={t("list")}
          columns={[
            { title: t("label") },
            { title: t("name"), width: 100 },
            { title: t("value"), width: 120 },
            { title: t("user"), width: 130 },
            { title: t("since"), width: 160 },
            { title: "", width: 84 },
          ]}
          items={forces}
          row={(force) => <ForceRow key={force.name} force={force} />}
        />
      ) : (
        <Empty>{forces ? t("none") : up ? t("normal") : t("unknown", { name })}</Empty>
      )}
    </div>
  );
}

function ForceRow({ force }: { force: Force }) {
  const { t, i18n } = useTranslation("forces");
  const label = reportedLabel(force.name, force.label ?? "");
  return (
    <tr>
      <td title={label}>{label}</td>
      <td className="mono">{force.name}</td>
      <td>
        <span className="live-value mono" data-look="forced">
          {force.value}
        </span>
      </td>
      <td title={force.user}>{force.user}</td>
      <td className="quiet">{new Date(force.since).toLocaleString(i18n.language, { hourCycle: "h23" })}</td>
      <td>
        <Needs least="engineer">
          <Button
            size="compact-xs"
            variant="subtle"
            aria-label={t("releaseName", { name: force.name })}
            onClick={() => release([force])}
          >
            {t("release")}
          </Button>
        </Needs>
      </td>
    </tr>
  );
}

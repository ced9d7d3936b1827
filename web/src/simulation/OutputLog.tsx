import { useTranslation } from "react-i18next";
import { reportedLabel } from "../i18n/library";
import { LongTable } from "../live/LongTable";
import { Empty } from "../ui/Empty";
import { useSimulation } from "./store";
import { clockText } from "./time";

/** The latest changes of the outputs, newest first. */
export function OutputLog() {
  const { t } = useTranslation("simulation");
  const log = useSimulation((simulation) => simulation.log);
  return (
    <div className="online-panel simulation-log">
      {log.length === 0 ? (
        <Empty>{t("log.empty")}</Empty>
      ) : (
        <LongTable
          label={t("log.title")}
          columns={[
            { title: t("log.time"), width: 104 },
            { title: t("log.title") },
            { title: "", width: 36 },
          ]}
          items={log.toReversed()}
          row={({ number, timeMs, name, label = "", on }) => (
            <tr key={number} data-state-begins={!name}>
              <td className="mono">{clockText(timeMs)}</td>
              <td title={`${reportedLabel(name, label)} ${name}`}>
                {reportedLabel(name, label)} <span className={label ? "mono quiet" : "mono"}>{name}</span>
              </td>
              <td>
                {name && (
                  <span className="live-value mono" data-look={on ? "true" : "plain"}>
                    {on ? 1 : 0}
                  </span>
                )}
              </td>
            </tr>
          )}
        />
      )}
    </div>
  );
}

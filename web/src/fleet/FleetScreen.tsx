import "../audit/audit.css";
import "../events/events.css";
import "../live/live.css";
import "./fleet.css";
import { Button, Group } from "@mantine/core";
import { IconDatabaseExport, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { DeviceDialog } from "../devices/DeviceDialog";
import { Needs } from "../login/Needs";
import { Empty } from "../ui/Empty";
import { DeviceRow } from "./DeviceRow";
import { useBackup, useFleet } from "./requests";

const widths = {
  device: "15%",
  state: "15%",
  program: "13%",
  project: undefined,
  settings: 125,
  mode: 160,
  load: 70,
  overruns: 80,
  alarms: 80,
};
const columns = Object.keys(widths) as (keyof typeof widths)[];

export function FleetScreen() {
  const { t } = useTranslation("fleet");
  const errorText = useErrorText();
  const { data, error } = useFleet();
  const backup = useBackup();
  const [adding, setAdding] = useState(false);
  return (
    <main className="events fleet">
      <div className="events-tools">
        <h1>{t("title")}</h1>
        {backup.error && (
          <span className="online-error" role="alert">
            {errorText(backup.error)}
          </span>
        )}
        <Group ml="auto" gap={8}>
          <Needs least="engineer">
            <Button variant="default" leftSection={<IconPlus size={14} />} onClick={() => setAdding(true)}>
              {t("add")}
            </Button>
          </Needs>
          <Needs least="administrator">
            <Button
              variant="default"
              leftSection={<IconDatabaseExport size={14} />}
              loading={backup.isPending}
              onClick={() => backup.mutate()}
            >
              {t("backup")}
            </Button>
          </Needs>
        </Group>
      </div>
      {error && (
        <div className="live-banner" data-state="stale" role="alert">
          {t("serverAway", { cause: errorText(error) })}
        </div>
      )}
      <div className="long-table tall-rows">
        <table aria-label={t("title")}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} style={{ width: widths[column] }} data-column={column}>
                  {t(`columns.${column}`)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {data?.map((device) => (
              <DeviceRow key={device.id} device={device} outOfDate={Boolean(error)} />
            ))}
          </tbody>
        </table>
        {data?.length === 0 && <Empty>{t("none")}</Empty>}
      </div>
      {adding && <DeviceDialog onSaved={() => setAdding(false)} onClose={() => setAdding(false)} />}
    </main>
  );
}

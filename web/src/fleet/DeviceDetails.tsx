import { Button, Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { showScreen } from "../app/navigation";
import { phrase } from "../i18n/phrases";
import type { FleetDevice } from "./requests";

type SiteValues = Schemas["SiteValue"][] | undefined;

export function DeviceDetails({ device, siteSettings }: { device: FleetDevice; siteSettings: SiteValues }) {
  const { t } = useTranslation("fleet");
  const { forces = [], alarms = [] } = device.status ?? {};
  const none = <div className="quiet">{t(device.status ? "nothing" : "details.notRead")}</div>;
  return (
    <section className="fleet-details" aria-label={t("details.of", { name: device.name })}>
      <div>
        <h2>{t("details.site")}</h2>
        <SiteSettings values={siteSettings} />
      </div>
      <div>
        <h2>{t("details.forces")}</h2>
        {forces.length === 0 && none}
        {forces.map(({ name, label, value, user }) => (
          <div key={name}>
            {label} <span className="mono">{`${name} = ${value}`}</span> <span className="quiet">{user}</span>
          </div>
        ))}
      </div>
      <div>
        <h2>{t("columns.alarms")}</h2>
        {alarms.length === 0 && none}
        {alarms.map(({ code, message }) => (
          <div key={code} data-tone="error">
            {phrase(message)}
          </div>
        ))}
      </div>
      <Group gap={8} align="start" wrap="nowrap">
        {(["events", "audit"] as const).map((screen) => (
          <Button
            key={screen}
            size="compact-xs"
            variant="default"
            onClick={() => showScreen(screen, { device: device.id })}
          >
            {t(`details.${screen}`)}
          </Button>
        ))}
      </Group>
    </section>
  );
}

function SiteSettings({ values }: { values: SiteValues }) {
  const { t } = useTranslation("fleet");
  if (!values?.length) return <div className="quiet">{t(values ? "nothing" : "details.notRead")}</div>;
  return (
    <table>
      <thead>
        <tr>
          <th style={{ width: "44%" }}>{t("details.setting")}</th>
          <th style={{ width: "12%" }}>{t("details.group")}</th>
          <th>{t("details.downloaded")}</th>
          <th>{t("details.onDevice")}</th>
        </tr>
      </thead>
      <tbody>
        {values.map(({ name, label, unit, group, site, project }) => (
          <tr key={`${name} ${group}`}>
            <td>
              {label} <span className="mono quiet">{name}</span>
            </td>
            <td>{group ?? t("allGroups")}</td>
            <td className="mono">{`${project} ${unit}`}</td>
            <td className="mono">{`${site} ${unit}`}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

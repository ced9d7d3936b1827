import { Radio, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { reportedLabel } from "../i18n/library";
import { phrase } from "../i18n/phrases";

interface Props {
  differing: Schemas["SiteSetting"][];
  takeProject: boolean;
  disabled: boolean;
  onChange(takeProject: boolean): void;
}

/** Settings that were changed on the device, and the choice of which value wins. */
export function SiteSettings({ differing, takeProject, disabled, onChange }: Props) {
  const { t } = useTranslation("devices");
  return (
    <section className="download-note" data-tone="warning">
      <strong>{t("site.title", { count: differing.length })}</strong>
      <div className="download-list">
        <table className="site-settings">
          <thead>
            <tr>
              <th>{t("site.setting")}</th>
              <th>{t("site.device")}</th>
              <th>{t("site.project")}</th>
            </tr>
          </thead>
          <tbody>
            {differing.map(({ name, label, site, project, forbidden, group }) => (
              <tr key={`${name} ${project} ${group}`}>
                <td>
                  {reportedLabel(name, label ?? "")} <span className="mono quiet">{name}</span>
                  {Boolean(group) && <div>{t("site.group", { group })}</div>}
                  {forbidden && !takeProject && <div className="online-error">{phrase(forbidden)}</div>}
                </td>
                <td className="mono" data-wins={!takeProject && project !== ""}>
                  {site}
                </td>
                <td className={project ? "mono" : "quiet"} data-wins={takeProject && project !== ""}>
                  {project || t("site.gone")}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Radio.Group
        aria-label={t("site.choice")}
        value={takeProject ? "project" : "site"}
        onChange={(choice) => onChange(choice === "project")}
      >
        <Stack gap={6}>
          <Radio size="xs" value="site" disabled={disabled} label={t("site.keep")} />
          <Radio size="xs" value="project" disabled={disabled} label={t("site.take")} />
        </Stack>
      </Radio.Group>
    </section>
  );
}

import { NativeSelect, Switch, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { phrase } from "../i18n/phrases";
import type { Draft } from "./drafts";
import { type DeviceSetting, withUnit } from "./groups";

interface Props {
  setting: DeviceSetting;
  draft: Draft | undefined;
  refusal: string | undefined;
  stale: boolean;
  simulated: boolean;
  locked: boolean;
  onChange(text: string): void;
}

export function SettingRow({ setting, draft, refusal, stale, simulated, locked, onChange }: Props) {
  const { t } = useTranslation("settings");
  const { name, label, value, project, site, link } = setting;
  const choices = setting.choices ?? (setting.type === "BOOL" ? ["0", "1"] : undefined);
  const field = {
    "aria-label": t("newValueOf", { name: label || name }),
    classNames: { input: "mono" },
    value: draft?.value ?? "",
    error: Boolean(refusal),
  };
  const range = useRangeText(setting);
  const overtaken =
    draft && draft.old !== value && !simulated && !locked ? t("overtaken", { old: draft.old }) : undefined;
  const problem = refusal ? phrase(refusal) : overtaken;
  const note = problem ?? (link ? t("link", { context: simulated ? "simulated" : undefined }) : range);
  const linkState = (draft?.value ?? value) === "1" ? "on" : "off";
  return (
    <tr data-edited={draft !== undefined}>
      <td title={label ? `${label} ${name}` : name}>
        {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
      </td>
      <td className="mono quiet">{withUnit(setting, project)}</td>
      <td title={site ? t("differs", { context: simulated ? "simulated" : undefined }) : undefined}>
        <span
          className="live-value mono"
          data-look={stale ? "stale" : site ? "site" : "plain"}
          data-testid="value"
        >
          {withUnit(setting, value)}
        </span>
      </td>
      <td>
        {link && setting.type === "BOOL" ? (
          <Switch
            size="xs"
            aria-label={field["aria-label"]}
            label={t(linkState)}
            checked={linkState === "on"}
            disabled={locked}
            onChange={(event) => {
              const next = event.currentTarget.checked ? "1" : "0";
              onChange(next === value ? "" : next);
            }}
          />
        ) : choices ? (
          <NativeSelect
            {...field}
            data={["", ...choices]}
            disabled={locked}
            onChange={(event) => onChange(event.currentTarget.value)}
          />
        ) : (
          <TextInput
            {...field}
            autoComplete="off"
            spellCheck={false}
            readOnly={locked}
            onChange={(event) => onChange(event.currentTarget.value)}
          />
        )}
      </td>
      <td className={problem ? "setting-refusal online-error" : "quiet"} title={note}>
        {note}
      </td>
    </tr>
  );
}

function useRangeText({ min, max, step }: DeviceSetting): string {
  const { t } = useTranslation("settings");
  const limits =
    min && max ? t("between", { min, max }) : min ? t("atLeast", { min }) : max ? t("atMost", { max }) : "";
  return [limits, step && t("step", { step })].filter(Boolean).join(", ");
}

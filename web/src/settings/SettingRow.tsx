import { NativeSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { phrase } from "../i18n/phrases";

export type DeviceSetting = Schemas["DeviceSetting"];

interface Props {
  setting: DeviceSetting;
  draft: string;
  refusal: string | undefined;
  stale: boolean;
  simulated: boolean;
  locked: boolean;
  onChange(text: string): void;
}

export function SettingRow({ setting, draft, refusal, stale, simulated, locked, onChange }: Props) {
  const { t } = useTranslation("settings");
  const { name, label, unit, value, project, site } = setting;
  const choices = setting.choices ?? (setting.type === "BOOL" ? ["0", "1"] : undefined);
  const field = {
    "aria-label": t("newValueOf", { name: label || name }),
    classNames: { input: "mono" },
    value: draft,
    error: Boolean(refusal),
  };
  const range = useRangeText(setting);
  const note = refusal ? phrase(refusal) : range;
  return (
    <tr data-edited={draft !== ""}>
      <td title={label ? `${label} ${name}` : name}>
        {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
      </td>
      <td className="mono quiet">
        {project} {unit}
      </td>
      <td title={site ? t("differs", { context: simulated ? "simulated" : undefined }) : undefined}>
        <span
          className="live-value mono"
          data-look={stale ? "stale" : site ? "site" : "plain"}
          data-testid="value"
        >
          {unit ? `${value} ${unit}` : value}
        </span>
      </td>
      <td>
        {choices ? (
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
      <td className={refusal ? "setting-refusal online-error" : "quiet"} title={note}>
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

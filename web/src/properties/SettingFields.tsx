import { useTranslation } from "react-i18next";
import type { Setting } from "../api/client";
import { describeSetting, openSetting, removeSettings } from "../document/projectEdits";
import { useDocument } from "../document/store";
import { TextField } from "./fields";

const fields = ["label", "unit", "min", "max", "step"] as const;

/** The setting of a target, if it is open, and the way to open or close it. */
export function useSetting(target: string | undefined, first: Omit<Setting, "target">) {
  const setting = useDocument(({ document }) => document?.settings?.find((other) => other.target === target));
  function toggle() {
    if (!target) return;
    useDocument.getState().edit((document) => {
      if (setting) removeSettings(document, (name) => name === target);
      else
        openSetting(document, {
          target,
          ...Object.fromEntries(Object.entries(first).filter(([, text]) => text)),
        });
    });
  }
  return { setting, toggle };
}

export function SettingFields({ setting }: { setting: Setting }) {
  const { t } = useTranslation("properties");
  const { target } = setting;
  return (
    <fieldset className="setting-fields" aria-label={t("setting.title", { target })}>
      {fields.map((field) => (
        <TextField
          key={field}
          label={t(`setting.${field}`)}
          mono={field !== "label" && field !== "unit"}
          value={setting[field] ?? ""}
          onCommit={(text) =>
            useDocument.getState().edit((document) => describeSetting(document, target, field, text))
          }
        />
      ))}
    </fieldset>
  );
}

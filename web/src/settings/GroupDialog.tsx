import { Button, Group, Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { reportedLabel } from "../i18n/library";
import type { Target } from "../live/target";
import { copyGroup, GROUPS, groupOptions, type SettingList, switchGroup, valueIn, withUnit } from "./groups";

interface Props {
  kind: "copy" | "switch";
  target: Target;
  list: SettingList;
  group: number;
  onClose(): void;
}

/** Shows what a copy or a switch would change, and then does it. */
export function GroupDialog({ kind, target, list: latest, group, onClose }: Props) {
  const { t } = useTranslation("settings");
  const errorText = useErrorText();
  // What the user confirms must not change under their hand. The device refuses it if it is out of date.
  const [opened] = useState(latest);
  const [to, setTo] = useState(GROUPS.find((other) => other !== group && other !== opened.active) ?? 1);
  const change = useMutation({
    networkMode: "always",
    mutationFn: (revision: number | undefined) =>
      kind === "copy"
        ? copyGroup(target.id, { from: group, to, revision })
        : switchGroup(target.id, { group, revision }),
    onSuccess: onClose,
  });
  const list = change.isIdle ? opened : latest;
  const replaced = kind === "copy" ? to : list.active;
  const differing = list.settings.filter((setting) => valueIn(setting, replaced) !== valueIn(setting, group));
  const inForce = replaced === list.active;

  return (
    <Modal opened size="lg" title={t(`${kind}.title`, { group })} onClose={onClose}>
      <Stack gap="sm">
        {kind === "copy" && (
          <NativeSelect
            label={t("copy.to")}
            value={to}
            data={groupOptions(list.active).filter(({ value }) => value !== String(group))}
            onChange={(event) => setTo(Number(event.currentTarget.value))}
          />
        )}
        <Text>
          {differing.length === 0
            ? t("sameValues")
            : t(inForce ? "changesInForce" : "changesSpare", { count: differing.length })}
        </Text>
        {differing.length > 0 && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
          <div className="settings-review" tabIndex={0}>
            <table>
              <thead>
                <tr>
                  <th>{t("setting")}</th>
                  <th>{t("oldIn", { group: replaced })}</th>
                  <th>{t("newFrom", { group })}</th>
                </tr>
              </thead>
              <tbody>
                {differing.map((setting) => (
                  <tr key={setting.name}>
                    <td>
                      {reportedLabel(setting.name, setting.label ?? "")}{" "}
                      <span className="mono quiet">{setting.name}</span>
                    </td>
                    <td className="mono">{withUnit(setting, valueIn(setting, replaced))}</td>
                    <td className="mono">
                      <strong>{withUnit(setting, valueIn(setting, group))}</strong>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        {change.error && (
          <Text role="alert" className="online-error">
            {errorText(change.error)}
          </Text>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose} data-autofocus>
            {t("cancel")}
          </Button>
          <Button
            color={inForce ? "red.8" : undefined}
            disabled={!target.up}
            loading={change.isPending}
            onClick={() => change.mutate(list.revision)}
          >
            {t(`${kind}.action`, { group, to })}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

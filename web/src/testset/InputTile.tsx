import { Switch } from "@mantine/core";
import { IconWaveSquare } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { ApiError, type Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { ForcedMark } from "../forces/ForcedMark";
import { useIsForced } from "../forces/state";
import { phrase } from "../i18n/phrases";
import { useDeviceValue } from "../live/hooks";
import { driveInputs, pulseInput, type Target } from "../live/target";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";

/** One input. It shows the device's value, never what was merely asked for. */
export function InputTile({
  input: { name, label, type },
  target,
}: {
  input: Schemas["Input"];
  target: Target;
}) {
  const { t } = useTranslation("testset");
  const errorText = useErrorText();
  const value = useDeviceValue(name);
  const drive = useMutation({
    // Otherwise the request would be kept while the browser has no network, and sent later.
    networkMode: "always",
    mutationFn: ({ value, pulse }: { value: string; pulse?: boolean }) =>
      pulse ? pulseInput(target, name, value === "1") : driveInputs(target, { [name]: value }),
  });

  const title = label ? `${label} ${name}` : name;
  // What is driven under a force would not show, and would take effect unseen on its release.
  const forced = useIsForced(name);
  const disabled = !target.up || !value || forced;
  const on = value?.text === "1";
  const refusal = drive.error instanceof ApiError ? drive.error.fields[name] : undefined;
  return (
    <li data-stale={!target.up} data-pulsed={type === "BOOL" && value?.pulsed}>
      <span className="clip" title={title}>
        {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
      </span>
      {forced && <ForcedMark worded />}
      {type === "BOOL" && (
        <>
          <IconButton
            label={t("pulse", { name: label || name })}
            icon={IconWaveSquare}
            disabled={disabled}
            onClick={() => drive.mutate({ value: on ? "0" : "1", pulse: true })}
          />
          <Switch
            size="sm"
            color="var(--live)"
            aria-label={title}
            withThumbIndicator={false}
            styles={{ trackLabel: { fontSize: 11 } }}
            onLabel="1"
            offLabel="0"
            checked={on}
            disabled={disabled}
            onChange={() => drive.mutate({ value: on ? "0" : "1" })}
          />
        </>
      )}
      {["INT", "REAL", "TIME"].includes(type) && (
        <CommitInput
          mono
          w={90}
          aria-label={title}
          value={value?.text ?? ""}
          disabled={disabled}
          onCommit={(text) => drive.mutate({ value: text })}
        />
      )}
      {drive.error && (
        <span className="online-error" role="alert">
          {refusal ? phrase(refusal) : errorText(drive.error)}
        </span>
      )}
    </li>
  );
}

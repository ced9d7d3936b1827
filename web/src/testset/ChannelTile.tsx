import { Button } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { FormEvent } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";
import { ApiError, type Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { phrase } from "../i18n/phrases";
import { ignoreComposingEnter } from "../live/forms";
import { useDeviceValue } from "../live/hooks";
import { driveInputs, type Target } from "../live/target";
import { PhasorFields } from "./PhasorFields";
import { completed, type Inputs, PHASES, polar } from "./phasors";

// Outside the panel, so that a look at another tab loses nothing. The key names the target and the channel.
const useTyped = create<Record<string, Inputs>>(() => ({}));

interface Props {
  channel: Schemas["InputChannel"];
  nominal: number;
  target: Target;
}

/** The generator of one voltage or current channel, beside what the program measures on it. */
export function ChannelTile({ channel, nominal, target }: Props) {
  const { t } = useTranslation("testset");
  const errorText = useErrorText();
  const { name, label } = channel;
  const key = `${target.id} ${name}`;
  const typed = useTyped((all) => all[key]) ?? {};
  const valid = useDeviceValue(`${name}.Valid`);
  const drive = useMutation({ mutationFn: (inputs: Inputs) => driveInputs(target, inputs) });
  const phases = PHASES.slice(0, channel.phases);

  function submit(event: FormEvent) {
    event.preventDefault();
    // To the generator, 0 Hz is the nominal frequency.
    if (target.up) drive.mutate({ [`${name}.Hz`]: "0", ...completed(typed) });
  }

  const title = label ? `${label} ${name}` : name;
  const [refusal] = drive.error instanceof ApiError ? Object.values(drive.error.fields) : [];
  return (
    <li data-stale={!target.up}>
      <form onSubmit={submit} onKeyDown={ignoreComposingEnter}>
        <header>
          <span className="clip" title={title}>
            {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
          </span>
          {valid?.text === "0" && <span className="live-note">{t("invalid")}</span>}
          <Button
            size="compact-xs"
            variant="default"
            aria-label={t("switchOff", { name: title })}
            disabled={!target.up}
            onClick={() => drive.mutate(Object.fromEntries(phases.map((phase) => [`${name}.${phase}`, "0"])))}
          >
            {t("off")}
          </Button>
          <Button
            size="compact-xs"
            type="submit"
            color="var(--live)"
            aria-label={t("applyTo", { name: title })}
            disabled={!target.up}
          >
            {t("apply")}
          </Button>
        </header>
        <PhasorFields
          channel={channel}
          title={title}
          inputs={typed}
          nominal={nominal}
          onChange={(inputs) => useTyped.setState({ [key]: inputs })}
          beside={(part) => <Measured name={part} />}
        />
      </form>
      {drive.error && (
        <span className="online-error" role="alert">
          {refusal ? phrase(refusal) : errorText(drive.error)}
        </span>
      )}
    </li>
  );
}

function Measured({ name }: { name: string }) {
  const { t } = useTranslation("testset");
  const text = useDeviceValue(name)?.text;
  const { magnitude, angle } = polar(text);
  return (
    <output
      className="live-value mono"
      aria-live="off"
      title={t("measured")}
      data-testid={`measured-${name}`}
    >
      {text === undefined ? "–" : angle ? `${magnitude} ∠ ${angle}°` : `${text} Hz`}
    </output>
  );
}

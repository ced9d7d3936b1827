import { Checkbox, TextInput } from "@mantine/core";
import { Fragment, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { balanced, type Inputs, isBalanced, PHASES, type Phase, polar, USUAL_ANGLE } from "./phasors";
import "./phasors.css";

interface Props {
  channel: Schemas["InputChannel"];
  /** Names the channel to a screen reader. */
  title: string;
  inputs: Inputs;
  /** The frequency that a blank field stands for, if it stands for one. */
  nominal?: number;
  onChange(inputs: Inputs): void;
  /** What stands beside the fields of a phase, or of the frequency. */
  beside?(name: string): ReactNode;
}

const field = { classNames: { input: "mono" }, autoComplete: "off", spellCheck: false };

/** Magnitude and angle for each phase of a channel, and its frequency. */
export function PhasorFields({ channel: { name, phases }, title, inputs, nominal, onChange, beside }: Props) {
  const { t } = useTranslation("testset");
  const [wantsBalance, setWantsBalance] = useState(true);
  const linked = phases > 1 && wantsBalance && isBalanced(name, inputs);

  function setPhase(phase: Phase, text: string) {
    // Phases that are being typed one by one must not lock when they happen to be balanced.
    setWantsBalance(linked);
    onChange({ ...inputs, ...(linked ? balanced(name, text) : { [`${name}.${phase}`]: text }) });
  }

  function link(wanted: boolean) {
    setWantsBalance(wanted);
    if (wanted) onChange({ ...inputs, ...balanced(name, inputs[`${name}.A`]) });
  }

  return (
    <div className="phasor-fields">
      {PHASES.slice(0, phases).map((phase) => {
        const { magnitude, angle } = polar(inputs[`${name}.${phase}`]);
        const disabled = linked && phase !== "A";
        return (
          <Fragment key={phase}>
            <span className="quiet">{phases > 1 && phase}</span>
            <TextInput
              {...field}
              aria-label={t("magnitudeOf", { name: `${title} ${phase}` })}
              placeholder={t("rms")}
              disabled={disabled}
              value={magnitude}
              onChange={(event) => setPhase(phase, `${event.currentTarget.value}@${angle}`)}
            />
            <TextInput
              {...field}
              aria-label={t("angleOf", { name: `${title} ${phase}` })}
              placeholder={String(USUAL_ANGLE[phase])}
              rightSection="°"
              rightSectionWidth={16}
              disabled={disabled}
              value={angle}
              onChange={(event) => setPhase(phase, `${magnitude}@${event.currentTarget.value}`)}
            />
            <span className="clip">{beside?.(`${name}.${phase}`)}</span>
          </Fragment>
        );
      })}
      <span className="phasor-balance">
        {phases > 1 && (
          <Checkbox
            label={t("balanced")}
            aria-label={t("balancedOf", { name: title })}
            checked={linked}
            onChange={(event) => link(event.currentTarget.checked)}
          />
        )}
      </span>
      <TextInput
        {...field}
        aria-label={t("frequencyOf", { name: title })}
        placeholder={nominal?.toString()}
        rightSection="Hz"
        rightSectionWidth={24}
        value={inputs[`${name}.Hz`] ?? ""}
        onChange={(event) => onChange({ ...inputs, [`${name}.Hz`]: event.currentTarget.value })}
      />
      <span className="clip">{beside?.(`${name}.Hz`)}</span>
    </div>
  );
}

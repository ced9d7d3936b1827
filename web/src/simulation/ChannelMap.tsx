import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { phrase } from "../i18n/phrases";
import { PHASES } from "../testset/phasors";
import { Empty } from "../ui/Empty";

interface Props {
  match: Schemas["RecordMatch"];
  warnings: string[];
  onChange(input: string, channels: string[]): void;
}

/** For each input of the drawing, the record's channels that feed it. */
export function ChannelMap({ match: { inputs, analog, status }, warnings, onChange }: Props) {
  const { t } = useTranslation("simulation");
  if (inputs.length === 0) return <Empty>{t("record.noInputs")}</Empty>;
  const options = (names: string[]) => [
    { value: "", label: t("record.notFed") },
    ...names.map((name, i) => ({ value: `#${i + 1}`, label: `${name} #${i + 1}` })),
  ];
  const analogOptions = options(analog);
  const statusOptions = options(status);
  return (
    <div className="channel-map">
      {warnings.length > 0 && <p data-severity="warning">{phrase(warnings.join("\n"))}</p>}
      {inputs.map(({ name, label, analog: isAnalog, channels }) => (
        <div key={name}>
          <span className="clip" title={`${label} ${name}`}>
            {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
          </span>
          {PHASES.slice(0, channels.length).map((phase, i) => (
            <NativeSelect
              key={phase}
              aria-label={t("record.channelOf", { name: channels.length > 1 ? `${name}.${phase}` : name })}
              leftSection={channels.length > 1 && phase}
              leftSectionWidth={20}
              data={isAnalog ? analogOptions : statusOptions}
              value={channels[i]}
              onChange={(event) => onChange(name, channels.with(i, event.currentTarget.value))}
            />
          ))}
        </div>
      ))}
    </div>
  );
}

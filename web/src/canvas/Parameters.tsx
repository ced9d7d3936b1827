import { useTranslation } from "react-i18next";
import type { Node, Pin, Problem } from "../api/client";
import { worstSeverity } from "../document/compilation";
import { type Parameter, useParameters } from "../document/parameters";
import { useLiveValue } from "../live";

interface Props {
  node: Node;
  pins: readonly Pin[];
  problems: Problem[] | undefined;
}

/** A block's parameters, under its pins: on the device while online, else in the drawing. */
export function Parameters({ node, pins, problems }: Props) {
  const parameterOf = useParameters(node);
  return (
    <dl className="block-parameters">
      {pins.map((pin) => (
        <div key={pin.name} data-problem={worstSeverity(problems?.filter((own) => own.pin === pin.name))}>
          <dt title={pin.summary}>{pin.name}</dt>
          <ParameterValue pin={pin} {...parameterOf(pin)} />
        </div>
      ))}
    </dl>
  );
}

function ParameterValue({ pin, name, text }: Parameter & { pin: Pin }) {
  const { t } = useTranslation("canvas");
  const live = useLiveValue(name)?.text;
  const shown = live === undefined ? text : inWords(pin, live);
  return (
    <dd className="clip" data-live={live && "value"} title={live ? t("inDrawing", { value: text }) : text}>
      {shown ? `${shown} ${pin.unit}`.trim() : "?"}
    </dd>
  );
}

function inWords({ choices, types }: Pin, text: string): string {
  const words = types.join() === "BOOL" ? ["FALSE", "TRUE"] : choices;
  return words?.[Number(text)] ?? text;
}

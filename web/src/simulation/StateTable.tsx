import { useTranslation } from "react-i18next";
import { labelOf } from "../document/addresses";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { LongTable } from "../live/LongTable";
import { isBalanced, PHASES } from "../testset/phasors";
import { sameSequence } from "./sequences";
import { type Sequence, type SequenceState, useSimulation } from "./store";
import { spanText } from "./time";

/** The states of a sequence, each with how it went when this very sequence was last played. */
export function StateTable({ sequence }: { sequence: Sequence }) {
  const { t } = useTranslation("simulation");
  const library = useLibrary();
  const document = useDocument((state) => state.document);
  const played = useSimulation((simulation) => simulation.played);
  const measured = sameSequence(played, sequence);
  const named = (name: string) => (library && labelOf(library, document, name)) || name;

  function inputTexts({ inputs = {} }: SequenceState): string[] {
    return Object.entries(inputs).flatMap(([name, value]) => {
      const [, channel, part] = /^(.+)\.(A|B|C|Hz)$/.exec(name) ?? [];
      if (!channel) return `${named(name)}=${value}`;
      const asOne = PHASES.some((phase) => phase === part) && isBalanced(channel, inputs);
      if (!asOne) return `${named(channel)}.${part}=${value}`;
      return part === "A" ? t("sequence.balanced", { name: named(channel), value }) : [];
    });
  }

  function ending({ duration, until, drops }: SequenceState): string {
    if (!until) return duration ?? "";
    const signal = t(drops ? "sequence.untilDrops" : "sequence.untilPicksUp", { name: named(until) });
    return duration ? t("sequence.atMost", { signal, duration }) : signal;
  }

  return (
    <LongTable
      label={t("sequence.states")}
      columns={[
        { title: t("sequence.state"), width: 90 },
        { title: t("sequence.inputs") },
        { title: t("sequence.lasts") },
        { title: t("sequence.operateTime"), width: 120 },
      ]}
      items={[...(sequence.states ?? []).entries()]}
      row={([index, state]) => {
        const inputs = inputTexts(state);
        return (
          <tr key={index}>
            <td title={state.name}>{state.name}</td>
            <td className="quiet" title={inputs.join("\n")}>
              {inputs.join(", ") || t("sequence.unchanged")}
            </td>
            <td title={ending(state)}>{ending(state)}</td>
            <td data-testid="result">{measured && <Result index={index} />}</td>
          </tr>
        );
      }}
    />
  );
}

function Result({ index }: { index: number }) {
  const { t } = useTranslation("simulation");
  const outcome = useSimulation(({ state }) => state?.sequence?.states[index]?.outcome);
  const time = useSimulation(({ state }) => spanText(state?.sequence?.states[index]?.timeMs ?? 0));
  const outdated = useSimulation(({ state }) => state?.changed);
  if (!outcome) return null;
  return (
    <span
      className="state-result"
      data-outcome={outcome}
      data-outdated={outdated}
      title={outdated ? t("sequence.outdated") : undefined}
    >
      {t(`sequence.outcome.${outcome}`, { time })}
    </span>
  );
}

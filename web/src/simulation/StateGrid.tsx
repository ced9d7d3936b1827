import { Autocomplete, Group, NativeSelect, TextInput } from "@mantine/core";
import { IconArrowLeft, IconCopy, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../api/client";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { PhasorFields } from "../testset/PhasorFields";
import { PHASES } from "../testset/phasors";
import { IconButton } from "../ui/IconButton";
import { candidatesOf } from "../watch/candidates";
import type { SequenceState } from "./store";

interface Props {
  states: SequenceState[];
  read: Schemas["InputList"];
  onChange(states: SequenceState[]): void;
}

type Cell = (
  state: SequenceState,
  change: (part: Partial<SequenceState>) => void,
  index: number,
) => ReactNode;

const mono = { classNames: { input: "mono" }, autoComplete: "off", spellCheck: false };

/** A column for each state and a row for each input, as on a relay test set. */
export function StateGrid({ states, read, onChange }: Props) {
  const { t } = useTranslation("simulation");
  const signals = useSignals();
  const of = (what: string, state: SequenceState) => `${state.name}: ${what}`;

  const row = (label: string, name: string, cell: Cell) => (
    <tr key={name || label}>
      <th scope="row" title={`${label} ${name}`}>
        {label} <span className={label ? "mono quiet" : "mono"}>{name}</span>
      </th>
      {[...states.entries()].map(([i, state]) => (
        <td key={i}>{cell(state, (part) => onChange(states.with(i, { ...state, ...part })), i)}</td>
      ))}
    </tr>
  );

  const inputRow = ({ name, label, type }: { name: string; label: string; type: string }) =>
    row(label, name, (state, change) => {
      const value = state.inputs?.[name] ?? "";
      const field = {
        "aria-label": of(label || name, state),
        value,
        onChange: (event: { currentTarget: { value: string } }) =>
          change({ inputs: { ...state.inputs, [name]: event.currentTarget.value } }),
      };
      if (type !== "BOOL") return <TextInput {...mono} {...field} />;
      return <NativeSelect {...mono} {...field} data={[...new Set(["", "0", "1", value])]} />;
    });

  return (
    <div className="state-grid">
      <table>
        <thead>
          {row(t("sequence.state"), "", (state, change, i) => (
            <Group gap={0} wrap="nowrap">
              <TextInput
                flex={1}
                aria-label={t("sequence.stateName", { number: i + 1 })}
                value={state.name}
                onChange={(event) => change({ name: event.currentTarget.value })}
              />
              <IconButton
                label={of(t("sequence.earlier"), state)}
                icon={IconArrowLeft}
                disabled={i === 0}
                onClick={() => onChange(states.toSpliced(i, 1).toSpliced(i - 1, 0, state))}
              />
              <IconButton
                label={of(t("sequence.copy"), state)}
                icon={IconCopy}
                onClick={() => onChange(states.toSpliced(i, 0, state))}
              />
              <IconButton
                label={of(t("sequence.removeState"), state)}
                icon={IconTrash}
                disabled={states.length === 1}
                onClick={() => onChange(states.toSpliced(i, 1))}
              />
            </Group>
          ))}
        </thead>
        <tbody>
          {row(t("sequence.duration"), "", (state, change) => (
            <TextInput
              {...mono}
              aria-label={of(t("sequence.duration"), state)}
              placeholder={t("sequence.noLimit")}
              value={state.duration ?? ""}
              onChange={(event) => change({ duration: event.currentTarget.value })}
            />
          ))}
          {row(t("sequence.until"), "", (state, change) => (
            <Group gap={4} wrap="nowrap">
              <Autocomplete
                {...mono}
                flex={1}
                aria-label={of(t("sequence.until"), state)}
                comboboxProps={{ width: 280, position: "bottom-start" }}
                data={[...signals.keys()]}
                filter={({ search }) => suggestions(signals, search)}
                renderOption={({ option }) => `${signals.get(option.value)} ${option.value}`}
                value={state.until ?? ""}
                onChange={(until) => change({ until })}
              />
              <NativeSelect
                w={84}
                aria-label={of(t("sequence.level"), state)}
                data={[
                  { value: "1", label: t("sequence.picksUp") },
                  { value: "0", label: t("sequence.drops") },
                ]}
                disabled={!state.until}
                value={state.drops ? "0" : "1"}
                onChange={(event) => change({ drops: event.currentTarget.value === "0" })}
              />
            </Group>
          ))}
          {read.channels.map((channel) =>
            row(channel.label, channel.name, (state, change) => (
              <PhasorFields
                channel={channel}
                title={of(channel.name, state)}
                inputs={state.inputs ?? {}}
                onChange={(inputs) => change({ inputs })}
              />
            )),
          )}
          {read.inputs.map(inputRow)}
          {otherInputs(states, read).map((name) => inputRow({ name, label: "", type: "" }))}
        </tbody>
      </table>
    </div>
  );
}

/** What the states give values to and the drawing does not read: it must stay in sight, to be cleared. */
function otherInputs(states: SequenceState[], { inputs, channels }: Schemas["InputList"]): string[] {
  const shown = new Set([
    ...inputs.map(({ name }) => name),
    ...channels.flatMap(({ name, phases }) =>
      [...PHASES.slice(0, phases), "Hz"].map((part) => `${name}.${part}`),
    ),
  ]);
  return [...new Set(states.flatMap((state) => Object.keys(state.inputs ?? {})))].filter(
    (name) => !shown.has(name),
  );
}

/** The labels of the drawing's BOOL signals, by name. */
function useSignals(): Map<string, string> {
  const library = useLibrary();
  const document = useDocument((state) => state.document);
  return useMemo(() => {
    const candidates = library && document ? candidatesOf(library, document) : [];
    return new Map(candidates.filter(({ type }) => type === "BOOL").map(({ name, label }) => [name, label]));
  }, [library, document]);
}

function suggestions(signals: Map<string, string>, search: string) {
  const query = signals.has(search) ? "" : search.trim().toUpperCase();
  return [...signals]
    .filter(([name, label]) => `${label}\n${name}`.toUpperCase().includes(query))
    .slice(0, 50)
    .map(([name]) => ({ value: name, label: name }));
}

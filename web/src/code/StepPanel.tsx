import { Switch } from "@mantine/core";
import {
  IconArrowBarToLeft,
  IconArrowLeft,
  IconArrowRight,
  IconChevronDown,
  IconChevronUp,
} from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, type Compilation, type Schemas, type Statement, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useCompilation } from "../document/compilation";
import { useDocument } from "../document/store";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { AddressLabel, NoCode } from "./CodePanel";
import { isOn, pointAt, useCursor } from "./cursor";
import { Stacks } from "./Stacks";
import "./steps.css";

type Given = Record<string, string>;

/** Runs one equation a statement at a time in the reference interpreter, and shows the logic stack. */
export function StepPanel() {
  const result = useCompilation(({ result, failure }) => (failure ? undefined : result));
  const pageIndex = useDocument((state) => state.pageIndex);
  const within = useDocument((state) => state.within);
  const { cursor } = useCursor();
  const at =
    cursor ??
    result?.statements.find((statement) => isOn(statement, pageIndex, within)) ??
    result?.statements[0];
  return result && at ? <Stepper result={result} at={at} /> : <NoCode />;
}

function useSteps(code: string, equation: number, given?: Given) {
  return useQuery({
    queryKey: ["steps", code, equation, given],
    queryFn: async ({ signal }) => ({
      code,
      equation,
      ...(await unwrap(api.POST("/step", { body: { code, equation, given }, signal }))),
    }),
    // The old stacks stay while a new operand is tried, but never under other statements.
    placeholderData: (before) => (before?.code === code && before.equation === equation ? before : undefined),
    staleTime: Infinity,
    gcTime: 0,
  });
}

function Stepper({ result: { code, statements }, at }: { result: Compilation; at: Statement }) {
  const { t } = useTranslation("code");
  const errorText = useErrorText();
  const [given, setGiven] = useState<Given>();
  const { equation } = at;
  // Asked for apart, so that an operand with a refused value is still there to be corrected.
  const cold = useSteps(code, equation);
  const run = useSteps(code, equation, given);

  const own = statements.filter((statement) => statement.equation === equation);
  const position = own.indexOf(at);
  const startOf = (wanted: number) => statements.find((statement) => statement.equation === wanted);
  const goTo = (target: Statement | undefined) => ({
    disabled: !target,
    onClick: () => target && pointAt(target),
  });

  return (
    <div className="panel steps">
      <div className="steps-tools">
        <IconButton
          label={t("step.first")}
          icon={IconArrowBarToLeft}
          {...goTo(position > 0 ? own[0] : undefined)}
        />
        <IconButton label={t("step.back")} icon={IconArrowLeft} {...goTo(own[position - 1])} />
        <IconButton label={t("step.next")} icon={IconArrowRight} {...goTo(own[position + 1])} />
        <span>{t("step.statement", { number: position + 1, total: own.length })}</span>
        <span className="clip steps-note" role="status" data-severity={run.error ? "error" : undefined}>
          {run.error ? errorText(run.error) : t("step.note")}
        </span>
        <span>
          {t("step.equation", { number: equation + 1, total: (statements.at(-1)?.equation ?? 0) + 1 })}
        </span>
        <IconButton
          label={t("step.previousEquation")}
          icon={IconChevronUp}
          {...goTo(startOf(equation - 1))}
        />
        <IconButton label={t("step.nextEquation")} icon={IconChevronDown} {...goTo(startOf(equation + 1))} />
      </div>
      <div className="steps-body">
        <ul className="operands" aria-label={t("step.operands")}>
          {cold.data?.operands.length === 0 && <li className="quiet">{t("step.noOperands")}</li>}
          {cold.data?.operands.map((operand) => (
            <Operand
              key={operand.name}
              {...operand}
              value={given?.[operand.name] ?? operand.value}
              onChange={(text) => setGiven({ ...given, [operand.name]: text || operand.value })}
            />
          ))}
        </ul>
        <Stacks statements={own} steps={run.data?.steps} position={position} />
      </div>
    </div>
  );
}

function Operand({ name, type, value, onChange }: Schemas["Operand"] & { onChange(text: string): void }) {
  return (
    <li>
      <span className="mono">{name}</span>
      <AddressLabel address={name} />
      {type === "BOOL" ? (
        <Switch
          aria-label={name}
          color="var(--live)"
          checked={value === "1"}
          onChange={() => onChange(value === "1" ? "0" : "1")}
        />
      ) : (
        <CommitInput mono aria-label={name} value={value} onCommit={onChange} />
      )}
    </li>
  );
}

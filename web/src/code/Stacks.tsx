import { type KeyboardEvent, useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas, Statement } from "../api/client";
import { pointAt } from "./cursor";

interface Props {
  statements: Statement[];
  /** One for each statement, once the server has answered. */
  steps: Schemas["Step"][] | undefined;
  position: number;
}

/** An equation from left to right, each statement over the stack that it leaves. */
export function Stacks({ statements, steps, position }: Props) {
  const { t } = useTranslation("code");
  const frame = useRef<HTMLFieldSetElement>(null);

  useEffect(() => {
    const column = frame.current?.querySelectorAll("button")[position];
    column?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (frame.current?.contains(document.activeElement)) column?.focus();
  }, [position]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "ArrowRight" && event.key !== "ArrowLeft") return;
    event.preventDefault();
    const next = statements[position + (event.key === "ArrowRight" ? 1 : -1)];
    if (next) pointAt(next);
  }

  return (
    <fieldset ref={frame} className="stacks mono" aria-label={t("step.stacks")}>
      {statements.map((statement, index) => {
        const stack = steps?.[index]?.stack;
        return (
          <button
            key={statement.line}
            type="button"
            tabIndex={index === position ? 0 : -1}
            aria-current={index === position && "step"}
            data-ahead={index > position}
            onClick={() => pointAt(statement)}
            onKeyDown={onKeyDown}
          >
            <span className="stack-statement">{statement.text}</span>
            <span className="stack">
              {stack?.length === 0 && <span className="stack-empty">{t("step.empty")}</span>}
              {[...(stack?.entries() ?? [])].reverse().map(([depth, { type, value }]) => (
                <span
                  key={depth}
                  className="stack-entry"
                  title={type}
                  data-true={type === "BOOL" && value === "1"}
                >
                  {type === "BOOL" ? (value === "1" ? "TRUE" : "FALSE") : value || type}
                </span>
              ))}
            </span>
          </button>
        );
      })}
    </fieldset>
  );
}

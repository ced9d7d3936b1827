import "./problems.css";
import { IconAlertTriangleFilled, IconCircleCheck, IconCircleXFilled } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Problem } from "../api/client";
import { useErrorText } from "../api/errorText";
import { reveal } from "../canvas/port";
import { useCompilation } from "../document/compilation";
import { nodeName } from "../document/pins";
import { useDocument } from "../document/store";
import { Empty } from "../ui/Empty";
import { useRows } from "../ui/useRows";

import { problemText } from "./text";

const rowHeight = 24;
const severities = ["error", "warning"] as const;
const icons = { error: IconCircleXFilled, warning: IconAlertTriangleFilled };

export function ProblemsPanel() {
  const { t } = useTranslation("problems");
  const errorText = useErrorText();
  const result = useCompilation((state) => state.result);
  const failure = useCompilation((state) => state.failure);
  const problems = useMemo(
    () =>
      severities.flatMap((wanted) => result?.problems.filter(({ severity }) => severity === wanted) ?? []),
    [result],
  );
  const { scroller, rows } = useRows(problems.length, rowHeight);

  if (failure) return <Empty>{t("unchecked", { reason: errorText(failure) })}</Empty>;
  if (!result) return <Empty>{t("checking")}</Empty>;
  if (problems.length === 0 && result.statements.length === 0) return <Empty>{t("nothingDrawn")}</Empty>;
  if (problems.length === 0) {
    return (
      <Empty>
        <IconCircleCheck size={22} stroke={1.5} color="var(--live)" />
        {t("none")}
      </Empty>
    );
  }
  return (
    <div ref={scroller} className="rows problems">
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const problem = problems[index];
          return problem && <ProblemRow key={index} problem={problem} top={start} />;
        })}
      </div>
    </div>
  );
}

function ProblemRow({ problem, top }: { problem: Problem; top: number }) {
  const { page, pageName, node: id, pin } = problem;
  const message = problemText(problem);
  const node = useDocument(({ document }) => document?.pages[page]?.nodes.find((other) => other.id === id));
  const selected = useDocument(
    ({ pageIndex, selection }) => pageIndex === page && selection.nodes.includes(id),
  );
  const place = node && nodeName(node) + (node.block && pin ? `.${pin}` : "");
  return (
    <button
      type="button"
      className="row"
      style={{ top }}
      data-selected={selected}
      title={message}
      onClick={() => reveal(page, id)}
    >
      <SeverityIcon severity={problem.severity} />
      <span className="clip problem-message">{message}</span>{" "}
      <span className="mono problem-place">{place}</span>{" "}
      <span className="clip problem-page">{pageName}</span>
    </button>
  );
}

export function SeverityIcon({ severity }: Pick<Problem, "severity">) {
  const { t } = useTranslation("problems");
  const Icon = icons[severity];
  return <Icon size={14} data-severity={severity} role="img" aria-label={t(severity)} />;
}

/** How many errors and warnings there are, for the panel's tab. */
export function ProblemCounts() {
  const problems = useCompilation(({ result }) => result?.problems);
  return severities.map((wanted) => {
    const count = problems?.filter(({ severity }) => severity === wanted).length ?? 0;
    return (
      count > 0 && (
        <span key={wanted} className="problem-count" data-severity={wanted}>
          <SeverityIcon severity={wanted} />
          {count}
        </span>
      )
    );
  });
}

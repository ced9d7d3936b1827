import "./budget.css";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import type { Compilation, Usage } from "../api/client";
import { useCompilation } from "../document/compilation";
import { useDocument } from "../document/store";
import { Empty } from "../ui/Empty";
import { measureUsage } from "./requests";

const nearlyFull = 0.8;

const serials = new WeakMap<Compilation, number>();
let lastSerial = 0;

/** A key for a query: the compilation itself is far too large to be one. */
function serialOf(result: Compilation): number {
  if (!serials.has(result)) serials.set(result, ++lastSerial);
  return serials.get(result) ?? 0;
}

/** A project over its budget does not compile, which is when the figures matter most: they are then asked for apart. */
function useUsage(): Usage | undefined {
  const result = useCompilation(({ result, failure }) => (failure ? undefined : result));
  const refused = result?.problems.some(({ code }) => code === "device_refuses") ?? false;
  const { data } = useQuery({
    queryKey: ["usage", result && refused && serialOf(result)],
    queryFn() {
      const { document } = useDocument.getState();
      return document && measureUsage(document);
    },
    enabled: refused,
    staleTime: Infinity,
    gcTime: 0,
  });
  return refused ? data?.usage : result?.usage;
}

const levelOf = (share: number) => (share > 1 ? "error" : share >= nearlyFull ? "warning" : undefined);

/** Rounds up, so that a budget which is passed never reads 100%. */
const percent = (share: number) => `${Math.ceil(share * 100 - 1e-9)}%`;

const scaled = (value: number, units: string[], step: number): string => {
  const [unit, ...larger] = units;
  if (value >= step && larger.length > 0) return scaled(value / step, larger, step);
  return `${Number(value.toPrecision(4))} ${unit}`;
};

const time = (milliseconds: number) => scaled(Math.round(milliseconds * 1e6), ["ns", "µs", "ms", "s"], 1000);
const size = (bytes: number) => scaled(bytes, ["B", "KiB", "MiB", "GiB"], 1024);

/** The fullest of the budgets, in view whichever panel is open. */
export function BudgetBadge() {
  const usage = useUsage();
  if (!usage) return null;
  const share = Math.max(
    usage.memory / usage.memoryBudget,
    ...usage.tasks.map((task) => task.timeMs / task.budgetMs),
  );
  return (
    <span className="budget-badge" data-severity={levelOf(share)}>
      {percent(share)}
    </span>
  );
}

export function BudgetPanel() {
  const { t } = useTranslation("libraries");
  const usage = useUsage();
  const library = useDocument(({ document }) => document?.library);
  if (!usage) return <Empty>{t("budget.unknown")}</Empty>;
  return (
    <div className="budget">
      <Meters usage={usage} />
      <p className="quiet">{t("budget.note", { library, count: usage.blocks })}</p>
    </div>
  );
}

export function Meters({ usage }: { usage: Usage }) {
  const { t } = useTranslation("libraries");
  return (
    <div className="meters">
      {usage.tasks.map(({ task, timeMs, budgetMs }) => (
        <Meter key={task} label={t("budget.task", { task })} used={timeMs} budget={budgetMs} format={time} />
      ))}
      <Meter label={t("budget.memory")} used={usage.memory} budget={usage.memoryBudget} format={size} />
    </div>
  );
}

interface MeterProps {
  label: string;
  used: number;
  budget: number;
  format(value: number): string;
}

function Meter({ label, used, budget, format }: MeterProps) {
  const { t } = useTranslation("libraries");
  const share = used / budget;
  const figures = t("budget.of", { used: format(used), budget: format(budget) });
  return (
    <div data-severity={levelOf(share)}>
      <span className="clip">{label}</span>
      <meter aria-label={label} aria-valuetext={figures} value={Math.min(share, 1)} />
      <b>{percent(share)}</b>
      <span>{figures}</span>
    </div>
  );
}

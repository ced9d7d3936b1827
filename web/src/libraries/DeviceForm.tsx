import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useEditing } from "./draft";
import { EntryTable } from "./EntryTable";
import { FaultNote, type FieldSpec, Fields } from "./fields";

const general: FieldSpec[] = [
  { name: "description", label: "description", kind: "prose" },
  { name: "arithmetic_alarm", label: "alarm" },
];

const budgets: FieldSpec[] = [
  { name: "memory", label: "memoryBudget", kind: "number" },
  { name: "stack", label: "stack", kind: "number" },
];

const statement: FieldSpec[] = [
  { name: "time", label: "statementTime" },
  { name: "memory", label: "statementMemory", kind: "number" },
];

const taskColumns: FieldSpec[] = [
  { name: "name", label: "name" },
  { name: "rate", label: "rate", kind: "number" },
  { name: "period", label: "period" },
  { name: "priority", label: "priority", kind: "number", placeholder: "0" },
  { name: "budget", label: "budget" },
];

export function DeviceForm() {
  const { t } = useTranslation("libraries");
  const { tasks = [], standard } = useEditing((state) => state.file);
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  const hasStandard = Boolean(standard.code || standard.drawing);

  function newTask() {
    const priority = Math.max(0, ...tasks.map((task) => task.priority ?? 0)) + 1;
    return { name: `task${priority}`, period: "100ms", priority, budget: "1ms" };
  }

  return (
    <div className="library-form">
      <div className="library-grid">
        <Fields specs={general} of={[]} />
        <Fields specs={budgets} of={[]} />
        <Fields specs={statement} of={["statement"]} />
      </div>
      <EntryTable
        title={t("tasks.title")}
        add={t("tasks.add")}
        path={["tasks"]}
        columns={taskColumns}
        newEntry={newTask}
      />
      <p className="quiet">{t("tasks.hint")}</p>
      <section>
        <header>
          <h3>{t("standard.title")}</h3>
          {hasStandard && !readOnly && (
            <Button variant="subtle" size="compact-xs" onClick={() => set(["standard"], {})}>
              {t("standard.remove")}
            </Button>
          )}
        </header>
        <FaultNote path={["standard"]} />
        <p className="quiet">{t(hasStandard ? "standard.present" : "standard.absent")}</p>
      </section>
    </div>
  );
}

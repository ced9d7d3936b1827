import { Button, Group, Modal, NativeSelect, SegmentedControl } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Editing } from "./cellEdits";
import { type Outcome, outcomes, plan, type Step } from "./plan";
import type { Offer } from "./useIntake";
import { VirtualTable } from "./VirtualTable";

interface Props {
  editing: Editing;
  offer: Offer;
  onSheet(sheet: string): void;
  onApply(steps: Step[]): void;
  onClose(): void;
}

export function Preview({ editing: { library, document }, offer, onSheet, onApply, onClose }: Props) {
  const { t } = useTranslation("signals");
  const { entries, file, list } = offer;
  const [view, setView] = useState("all");
  const steps = useMemo(() => plan(library, document, entries), [library, document, entries]);
  const having = (wanted: Outcome) => steps.filter(({ outcome }) => outcome === wanted);
  const chosen = outcomes.find((outcome) => outcome === view);
  const shown = chosen ? having(chosen) : steps;
  const count = having("added").length + having("changed").length;
  const heading = (name: string | undefined) => (name ? `“${name}”` : t("preview.kept"));

  return (
    <Modal
      opened
      onClose={onClose}
      size={1100}
      title={file ? t("preview.file", { name: file.name }) : t("preview.paste")}
    >
      <div className="signals-preview">
        <Group justify="space-between">
          <SegmentedControl
            aria-label={t("preview.show")}
            value={view}
            onChange={setView}
            data={[
              { value: "all", label: `${t("preview.all")} ${steps.length}` },
              ...outcomes.map((value) => ({
                value,
                label: `${t(`outcome.${value}`)} ${having(value).length}`,
              })),
            ]}
          />
          {list && list.sheets.length > 1 && (
            <NativeSelect
              className="signals-inline"
              label={t("preview.sheet")}
              data={list.sheets}
              value={list.sheet}
              onChange={(event) => onSheet(event.currentTarget.value)}
            />
          )}
        </Group>
        {list && (
          <div className="quiet">
            {t("preview.columns", {
              label: heading(list.labelColumn),
              description: heading(list.descriptionColumn),
            })}{" "}
            {list.ignored.length > 0 && t("preview.ignored", { names: list.ignored.map(heading).join(", ") })}
          </div>
        )}
        {list?.guessed && <div data-severity="warning">{t("preview.guessed")}</div>}
        <VirtualTable
          key={view}
          label={t("preview.rows")}
          columns={[
            { title: t("preview.line"), width: 60 },
            { title: t("address"), width: 100 },
            { title: t("label"), width: "23%" },
            { title: t("description") },
            { title: t("preview.result"), width: "31%" },
          ]}
          count={shown.length}
          renderRow={(index) => shown[index] && <StepCells step={shown[index]} />}
        />
        <Group justify="flex-end">
          {having("refused").length > 0 && (
            <span data-severity="error">{t("preview.leftOut", { count: having("refused").length })}</span>
          )}
          <Button variant="default" onClick={onClose}>
            {t("preview.cancel")}
          </Button>
          <Button disabled={count === 0} onClick={() => onApply(steps)}>
            {t("preview.apply", { count })}
          </Button>
        </Group>
      </div>
    </Modal>
  );
}

function StepCells({ step: { line, address, before, after, outcome, refusal } }: { step: Step }) {
  const { t } = useTranslation("signals");
  const result = refusal ? t(`refusal.${refusal.code}`, { detail: refusal.detail }) : t(`outcome.${outcome}`);
  return (
    <>
      <td className="quiet">{line}</td>
      <td className="mono" title={address}>
        {address}
      </td>
      {(["label", "description"] as const).map((field) => {
        const [old, now] = [before[field], after[field]];
        const changes = (outcome === "added" || outcome === "changed") && old !== now;
        return (
          <td key={field} title={changes && old ? `${old} → ${now}` : now}>
            {changes ? (
              <div className="signals-change">
                {old && <del className="clip">{old}</del>} {now && <ins className="clip">{now}</ins>}
              </div>
            ) : (
              now
            )}
          </td>
        );
      })}
      <td data-outcome={outcome} title={result}>
        {result}
      </td>
    </>
  );
}

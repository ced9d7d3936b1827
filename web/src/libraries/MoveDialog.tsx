import "./budget.css";
import { Button, Group, Loader, Modal } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useId, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Problem, ProjectDocument, Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { nodeName } from "../document/pins";
import { useDocument } from "../document/store";
import { problemText } from "../problems/text";
import { LibrarySelect } from "../projects/DeviceKind";
import { Meters } from "./Budget";
import { previewMove } from "./requests";

/** The open project's library. Choosing another leads to what would break. */
export function ProjectLibrary({ id, value }: { id: string; value: string }) {
  const [wanted, setWanted] = useState<string>();
  return (
    <>
      <LibrarySelect id={id} value={value} onChange={setWanted} />
      {wanted && <MoveDialog to={wanted} onClose={() => setWanted(undefined)} />}
    </>
  );
}

interface Props {
  to: string;
  onClose(): void;
  onMoved?(): void;
}

export function MoveDialog({ to, onClose, onMoved }: Props) {
  const { t } = useTranslation(["libraries", "ui"]);
  const errorText = useErrorText();
  const document = useDocument((state) => state.document);
  const edits = useDocument((state) => state.past.length);
  const { data: move, error } = useQuery({
    queryKey: ["move", useId(), to, edits],
    queryFn: () => document && previewMove(to, document),
    gcTime: 0,
  });
  const breaks = move?.problems.some(({ severity }) => severity === "error");

  function apply() {
    const { edit, pageIndex } = useDocument.getState();
    // A standard page of the old library may not be there in the new one.
    edit(
      (draft) => {
        draft.library = to;
        for (const name of move?.dropped ?? []) delete draft.parameters?.[name];
        if (Object.keys(draft.parameters ?? {}).length === 0) delete draft.parameters;
      },
      { pageIndex: Math.max(0, pageIndex) },
    );
    onClose();
    onMoved?.();
  }

  return (
    <Modal opened size="lg" title={t("move.title", { from: document?.library, to })} onClose={onClose}>
      <div className="move">
        {error && (
          <p role="alert" data-severity="error">
            {errorText(error)}
          </p>
        )}
        {move && document ? (
          <Findings move={move} document={document} />
        ) : (
          !error && <Loader size="sm" aria-label={t("loading")} />
        )}
      </div>
      <p className="quiet move-note">{t("move.note", { to })}</p>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose} data-autofocus>
          {t("ui:cancel")}
        </Button>
        <Button disabled={!move} color={breaks ? "red.8" : undefined} onClick={apply}>
          {t(breaks ? "move.anyway" : "move.confirm")}
        </Button>
      </Group>
    </Modal>
  );
}

function Findings({ move, document }: { move: Schemas["LibraryMove"]; document: ProjectDocument }) {
  const { t } = useTranslation("libraries");
  const worded = (value: string) =>
    value === "true" || value === "false" ? t(`move.${value}`) : value || t("move.none");
  const problems = (wanted: Problem["severity"]) =>
    move.problems.filter(({ severity }) => severity === wanted).map((problem) => placed(problem, document));
  const [errors, warnings] = [problems("error"), problems("warning")];
  const changes = move.changes.map(({ kind, subject, from, to }) =>
    t(`move.changes.${kind}`, { subject, from: worded(from), to: worded(to) }),
  );
  const dropped = move.dropped.map((name) => `${name} = ${document.parameters?.[name]}`);
  return (
    <>
      {errors.length === 0 && !move.unchecked && <p>{t("move.safe")}</p>}
      {move.unchecked && <p data-severity="warning">{t("move.unchecked")}</p>}
      <List title={t("move.errors")} severity="error" lines={errors} />
      <List title={t("move.differences")} severity="warning" lines={changes} />
      <List title={t("move.dropped")} severity="warning" lines={dropped} />
      <List title={t("move.warnings")} severity="warning" lines={warnings} />
      {move.usage && <Meters usage={move.usage} />}
    </>
  );
}

function placed(problem: Problem, { pages }: ProjectDocument): string {
  const node = pages[problem.page]?.nodes.find(({ id }) => id === problem.node);
  return [problem.pageName, node && nodeName(node), problemText(problem)].filter(Boolean).join(" · ");
}

function List({ title, severity, lines }: { title: string; severity: string; lines: string[] }) {
  if (lines.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3 data-severity={severity}>{title}</h3>
      <ul>
        {[...new Set(lines)].map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </section>
  );
}

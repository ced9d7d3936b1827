import "./userblocks.css";
import { Alert, Button, Group, Modal, Text, TextInput } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, useId, useState } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";
import { api, type ProjectDocument, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import type { CommandContext } from "../canvas/command";
import { useCanvas } from "../canvas/port";
import { useDocument } from "../document/store";
import { ignoreComposingEnter } from "../live/forms";
import { problemText } from "../problems/text";
import { freeBlockName, useBlockNameCheck } from "./commands";
import { PlanTable, planFaults } from "./PlanTable";
import { type Plan, planBlock, Refusal, type Source } from "./plan";
import { verifyWrapping } from "./verify";
import { applyWrapping, buildBlock, wrapped } from "./wrap";

/** The selection that is being made into a block. */
export const useMaking = create<{ context?: CommandContext }>(() => ({}));

function close() {
  useMaking.setState({ context: undefined });
  useCanvas.getState().view?.focus();
}

const compile = (document: ProjectDocument) => unwrap(api.POST("/compile", { body: { document } }));

async function checkedBlock(source: Source, plan: Plan) {
  const wrapping = buildBlock(source, plan);
  verifyWrapping(source, await compile(wrapped(source.document, wrapping)), problemText);
  return wrapping;
}

/** A refusal comes before the user has named anything. */
async function propose(context: CommandContext) {
  const { library, document, selection } = context;
  const source = { ...context, compiled: await compile(document) };
  const plan = planBlock(source, selection.nodes, freeBlockName(library, document));
  await checkedBlock(source, plan);
  return { source, plan };
}

export function MakeLayer() {
  const context = useMaking((state) => state.context);
  return context ? <MakeDialog context={context} /> : null;
}

function MakeDialog({ context }: { context: CommandContext }) {
  const { t } = useTranslation("userblocks");
  const { data, error } = useQuery({
    queryKey: ["makeBlock", useId()],
    queryFn: () => propose(context),
    networkMode: "always",
    retry: false,
    structuralSharing: false,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  return (
    <Modal opened size={560} title={t("make.title")} onClose={close}>
      {data ? (
        <Form {...data} />
      ) : (
        <>
          {error ? <Failure error={error} /> : <Text role="status">{t("make.checking")}</Text>}
          <Group justify="flex-end" mt="md">
            <Button variant="default" onClick={close}>
              {t("uses.close")}
            </Button>
          </Group>
        </>
      )}
    </Modal>
  );
}

function Failure({ error }: { error: Error }) {
  const { t } = useTranslation("userblocks");
  const errorText = useErrorText();
  const refused = error instanceof Refusal;
  return (
    <Alert color="red" mt="xs" title={refused && t("refusal.title")}>
      {refused ? t(`refusal.${error.reason}`, { subject: error.subject }) : errorText(error)}
    </Alert>
  );
}

function Form({ source, plan: proposed }: { source: Source; plan: Plan }) {
  const { t } = useTranslation(["userblocks", "ui"]);
  const [plan, setPlan] = useState(proposed);
  const nameFault = useBlockNameCheck(source.library)(plan.name);
  const faults = planFaults(source.library, plan);
  const outdated = useDocument(({ document }) => document !== source.document);
  const make = useMutation({ networkMode: "always", mutationFn: () => checkedBlock(source, plan) });
  const ready = !nameFault && faults.size === 0 && !outdated;

  function onSubmit(event: FormEvent) {
    event.preventDefault();
    if (!ready) return;
    // This callback does not run once the dialog has been closed.
    make.mutate(undefined, {
      onSuccess(wrapping) {
        const { document, edit } = useDocument.getState();
        if (document !== source.document) return;
        close();
        edit((draft) => applyWrapping(draft, wrapping), {
          selection: { nodes: [wrapping.instance.id], wires: [] },
        });
      },
    });
  }

  return (
    <form onSubmit={onSubmit} onKeyDown={ignoreComposingEnter}>
      <TextInput
        autoFocus
        data-autofocus
        autoComplete="off"
        spellCheck={false}
        label={t("list.name")}
        value={plan.name}
        error={nameFault}
        onChange={(event) => setPlan({ ...plan, name: event.currentTarget.value })}
        onFocus={(event) => event.currentTarget.select()}
      />
      <PlanTable plan={plan} faults={faults} onChange={setPlan} />
      <Text c="dimmed" size="xs">
        {t(outdated ? "make.changed" : "make.note")}
      </Text>
      {make.error && <Failure error={make.error} />}
      <Group justify="flex-end" mt="md" gap="xs">
        <Button variant="default" onClick={close}>
          {t("ui:cancel")}
        </Button>
        <Button type="submit" disabled={!ready} loading={make.isPending}>
          {t("make.action")}
        </Button>
      </Group>
    </form>
  );
}

import { Button, NativeSelect } from "@mantine/core";
import { IconPencil, IconPlayerPlay, IconPlus, IconTrash } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useDocument } from "../document/store";
import type { Target } from "../live/target";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { SequenceDialog } from "./SequenceDialog";
import { StateTable } from "./StateTable";
import { newSequence, removeSequence, saveSequence, tidied } from "./sequences";
import { type Sequence, useChoices, useSimulation } from "./store";

/** Chooses, edits and plays the project's sequences. */
export function SequenceSource({ target, chooser }: { target: Target; chooser: ReactNode }) {
  const { t } = useTranslation("simulation");
  const errorText = useErrorText();
  const sequences = useDocument((state) => state.document?.sequences) ?? [];
  const index = Math.min(
    useChoices((choices) => choices.sequence),
    sequences.length - 1,
  );
  const sequence = sequences[index];
  const [editing, setEditing] = useState(false);
  const play = useMutation({
    mutationFn: (chosen: Sequence) =>
      unwrap(api.PUT("/simulations/{id}/sequence", { ...at(target.id), body: { sequence: tidied(chosen) } })),
    onSuccess(_, played) {
      useSimulation.setState({ played });
      setEditing(false);
    },
  });
  const failure = play.error ? errorText(play.error) : undefined;

  function choose(chosen: number) {
    useChoices.setState({ sequence: chosen });
    play.reset();
  }

  function add() {
    const { document } = useDocument.getState();
    if (!document) return;
    saveSequence(sequences.length, newSequence(document));
    choose(sequences.length);
    setEditing(true);
  }

  return (
    <>
      <div className="online-tools">
        {chooser}
        {sequence && (
          <>
            <NativeSelect
              flex={1}
              aria-label={t("sequence.choose")}
              data={sequences.map(({ name }, i) => ({ value: String(i), label: name }))}
              value={String(index)}
              onChange={(event) => choose(Number(event.currentTarget.value))}
            />
            <IconButton label={t("sequence.edit")} icon={IconPencil} onClick={() => setEditing(true)} />
            <IconButton label={t("sequence.add")} icon={IconPlus} onClick={add} />
            <IconButton label={t("sequence.remove")} icon={IconTrash} onClick={() => removeSequence(index)} />
            <Button
              size="compact-xs"
              color="var(--simulated)"
              leftSection={<IconPlayerPlay size={12} />}
              disabled={!target.up}
              onClick={() => play.mutate(sequence)}
            >
              {t("play")}
            </Button>
          </>
        )}
      </div>
      {failure && !editing && (
        <div className="online-error simulation-message" role="alert">
          {failure}
        </div>
      )}
      {sequence ? (
        <StateTable sequence={sequence} />
      ) : (
        <Empty>
          {t("sequence.none")}
          <Button variant="default" onClick={add}>
            {t("sequence.add")}
          </Button>
        </Empty>
      )}
      {editing && sequence && (
        <SequenceDialog
          target={target}
          sequence={sequence}
          failure={failure}
          onPlay={(edited) => {
            saveSequence(index, edited);
            play.mutate(edited);
          }}
          onClose={(edited) => {
            saveSequence(index, edited);
            play.reset();
            setEditing(false);
          }}
        />
      )}
    </>
  );
}

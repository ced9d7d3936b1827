import { Button, Group, Modal, TextInput } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Target } from "../live/target";
import { useInputs } from "../testset/useInputs";
import "./dialog.css";
import { StateGrid } from "./StateGrid";
import type { Sequence } from "./store";

interface Props {
  target: Target;
  sequence: Sequence;
  /** Why it could not be played. */
  failure: string | undefined;
  onPlay(edited: Sequence): void;
  onClose(edited: Sequence): void;
}

/** Edits a sequence. However it is closed, the edit is kept, as one step of undo. */
export function SequenceDialog({ target, sequence, failure, onPlay, onClose }: Props) {
  const { t } = useTranslation("simulation");
  const [name, setName] = useState(sequence.name);
  const [states, setStates] = useState(sequence.states ?? []);
  const inputs = useInputs(target).data;
  const edited = { name: name.trim() || sequence.name, states };
  return (
    <Modal
      opened
      size="auto"
      title={t("sequence.edit")}
      closeOnClickOutside={false}
      onClose={() => onClose(edited)}
    >
      <div className="sequence-dialog">
        <Group gap="sm" wrap="nowrap">
          <TextInput
            w={260}
            flex="none"
            aria-label={t("sequence.name")}
            value={name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <span className="quiet">{t("sequence.hint")}</span>
        </Group>
        {inputs && <StateGrid states={states} read={inputs} onChange={setStates} />}
        <Group gap="xs" wrap="nowrap">
          <span className="online-error" role="alert">
            {failure}
          </span>
          <Button variant="default" onClick={() => onClose(edited)}>
            {t("sequence.done")}
          </Button>
          <Button
            color="var(--simulated)"
            leftSection={<IconPlayerPlay size={14} />}
            disabled={!target.up}
            onClick={() => onPlay(edited)}
          >
            {t("play")}
          </Button>
        </Group>
      </div>
    </Modal>
  );
}

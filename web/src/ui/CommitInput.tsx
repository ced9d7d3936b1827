import { TextInput, type TextInputProps } from "@mantine/core";
import { type KeyboardEvent, useRef, useState } from "react";

interface Props extends Omit<TextInputProps, "value" | "onChange"> {
  value: string;
  onCommit(text: string): void;
  /** Says why a text cannot be taken. The text then stays in the field. */
  check?(text: string): string | undefined;
  /** The edit has ended, with or without a change. */
  onDone?(): void;
  mono?: boolean;
  /** For a field that appears in place of a text. */
  takesFocus?: boolean;
}

/** Safari ends the composition before it reports the key, and marks that key with code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.nativeEvent.isComposing || event.keyCode === 229;
}

export function focusAndSelect(input: HTMLInputElement | null) {
  input?.focus();
  input?.select();
}

/** A text field that makes one change, on Enter or on leaving it. Escape gives the edit up. */
export function CommitInput({ value, onCommit, check, onDone, mono, takesFocus, error, ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  // A blur can follow Enter or Escape before React has rendered again.
  const pending = useRef<string>(undefined);

  function type(text: string | undefined) {
    pending.current = text;
    setDraft(text);
    setRefusal(undefined);
  }

  function commit() {
    const text = pending.current?.trim();
    const changed = text !== undefined && text !== value;
    const reason = changed ? check?.(text) : undefined;
    if (reason) return setRefusal(reason);
    type(undefined);
    if (changed) onCommit(text);
    onDone?.();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event)) return;
    if (event.key === "Enter") commit();
    if (event.key === "Escape") {
      type(undefined);
      onDone?.();
    }
  }

  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      classNames={mono ? { input: "mono" } : undefined}
      ref={takesFocus ? focusAndSelect : undefined}
      {...rest}
      data-typing={draft !== undefined || undefined}
      value={draft ?? value}
      error={refusal ?? error}
      onChange={(event) => type(event.currentTarget.value)}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

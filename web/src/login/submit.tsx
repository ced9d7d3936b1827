import { Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { FormEvent } from "react";
import { useErrorText } from "../api/errorText";
import { ignoreComposingEnter } from "../live/forms";

export type Send = (field: (name: string) => string) => Promise<unknown>;

/** Sends a form's named fields. They stay in the inputs, where password managers fill them. */
export function useSubmit(send: Send) {
  const request = useMutation({
    mutationFn: (fields: FormData) => send((name) => String(fields.get(name) ?? "")),
    gcTime: 0,
  });
  function onSubmit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    request.mutate(new FormData(event.currentTarget));
  }
  return {
    form: { onSubmit, onKeyDown: ignoreComposingEnter },
    busy: request.isPending,
    error: request.error,
  };
}

export function Failure({ error }: { error: unknown }) {
  const errorText = useErrorText();
  if (!error) return null;
  return (
    <Text size="sm" role="alert" data-severity="error" c="var(--error)">
      {errorText(error)}
    </Text>
  );
}

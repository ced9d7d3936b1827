import { useCallback } from "react";
import { useTranslation } from "react-i18next";
import { phrase, phraseArguments } from "../i18n/phrases";
import { ApiError } from "./client";

/** Gives a function that words any failure for the user, by its code where we know the code. */
export function useErrorText(): (error: unknown) => string {
  const { t } = useTranslation("api");
  return useCallback(
    (error) => {
      const message = error instanceof Error ? error.message : String(error);
      if (!(error instanceof ApiError)) return phrase(message);
      return t(error.code, {
        defaultValue: "{{message}}",
        replace: phraseArguments({ ...error.args, message }),
      });
    },
    [t],
  );
}

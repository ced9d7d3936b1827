import { Button } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { phrase } from "../i18n/phrases";
import { Needs } from "../login/Needs";
import type { Source } from "./requests";
import { dateAndClock } from "./times";

/** Says so where a device may hold events that the list lacks. */
export function SourceNote({ source: { id, name, state, cause, readAt } }: { source: Source }) {
  const { t } = useTranslation("events");
  const errorText = useErrorText();
  const collect = useMutation({ mutationFn: () => unwrap(api.POST("/devices/{id}/collect", at(id))) });
  if (state !== "waiting" && state !== "failing") return null;

  const failure = state === "failing" ? phrase(cause ?? "") : collect.error && errorText(collect.error);
  const text = failure ? t("failing", { name, cause: failure }) : t("waiting", { name });
  return (
    <div className="live-banner" data-state={failure ? "different" : undefined} role="status">
      <span className="clip" title={text}>
        {text}
      </span>
      {readAt && <div>{t("readAt", { time: dateAndClock(readAt).join(" ").slice(0, -4) })}</div>}
      {state === "waiting" && (
        <Needs least="operator">
          <Button
            size="compact-xs"
            variant="default"
            loading={collect.isPending}
            onClick={() => collect.mutate()}
          >
            {t("collect")}
          </Button>
        </Needs>
      )}
    </div>
  );
}

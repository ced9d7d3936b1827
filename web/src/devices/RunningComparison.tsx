import { Loader } from "@mantine/core";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectDocument, Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { Comparison } from "../history/Comparison";
import { phrase } from "../i18n/phrases";
import { Empty } from "../ui/Empty";
import { fetchProgram } from "./upload";

/**
 * Holds on to the program that was running when the user first looked, given the checksum of the one that runs now.
 * It moves on only by `lookAgain`, so nobody replaces a program that they have not been shown.
 */
export function useSeenProgram(deviceId: string, running: string | undefined, drawing: string | undefined) {
  const [seen, setSeen] = useState(running);
  if (seen === undefined && running !== undefined) setSeen(running);
  // Also where the checksums agree: a block that was drawn anew has the same code, and none of the state.
  const comparable = Boolean(seen && drawing);
  const held = useQuery({
    queryKey: ["running-program", deviceId, seen],
    queryFn: ({ signal }) => fetchProgram(deviceId, signal),
    enabled: comparable,
    networkMode: "always",
    staleTime: Infinity,
    gcTime: 0,
    retry: false,
  });
  return {
    seen,
    held: comparable ? held : undefined,
    outdated: running !== undefined && running !== seen,
    lookAgain: () => setSeen(running),
  };
}

interface Props {
  held: UseQueryResult<Schemas["DeviceProgram"]>;
  document: ProjectDocument;
}

/** What a download would change in the running program. */
export function RunningComparison({ held: { data, error }, document }: Props) {
  const { t } = useTranslation("devices");
  const errorText = useErrorText();
  const cause = error ? errorText(error) : phrase(data?.undrawable ?? "");
  return (
    <section className="running-comparison" aria-label={t("compare.title")}>
      <header>
        <strong>{t("compare.title")}</strong> {data?.fromCode && t("compare.fromCode")}
      </header>
      {data?.document ? (
        <Comparison before={data.document} after={document} />
      ) : cause ? (
        <Empty>{t("compare.none", { cause })}</Empty>
      ) : (
        <Empty>
          <Loader size="sm" /> {t("compare.fetching")}
        </Empty>
      )}
    </section>
  );
}

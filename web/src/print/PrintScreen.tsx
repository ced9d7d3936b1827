import "./print.css";
import { Button, Checkbox, Loader, SegmentedControl } from "@mantine/core";
import { useElementSize, useLocalStorage } from "@mantine/hooks";
import { IconPrinter } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type CSSProperties, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { api, type ProjectDocument, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { showScreen, useAddressParameter } from "../app/navigation";
import { NewRevisionDialog } from "../history/RevisionDialogs";
import { loadRevision, loadSource, revisionsHolding, serialOf, useRevisions } from "../history/requests";
import { VersionSelect } from "../history/VersionSelect";
import { WithProject } from "../projects/WithProject";
import { CommitInput } from "../ui/CommitInput";
import { Empty } from "../ui/Empty";
import { drawingSet, type OptionalPart, optionalParts } from "./drawingSet";
import { type PaperName, paperNames, paperOf } from "./paper";
import { Sheets } from "./Sheets";

export const PrintScreen = () => <WithProject View={Print} />;

/** All that is printed of a revision or the working copy. The checksum is worked out from that very document. */
function useImprint(projectId: string, number: number | undefined, working: ProjectDocument) {
  const { i18n } = useTranslation();
  const { data: all, error, dataUpdatedAt } = useRevisions(projectId);
  const query = useQuery({
    queryKey: ["imprint", projectId, number, serialOf(working), dataUpdatedAt, i18n.language],
    async queryFn() {
      const document = number ? await loadRevision(projectId, number) : working;
      const [source, { checksum }, [revision]] = await Promise.all([
        loadSource(document),
        unwrap(api.POST("/compile", { body: { document } })),
        number ? (all ?? []).filter((each) => each.number === number) : revisionsHolding(projectId, document),
      ]);
      const earlier = (all ?? []).filter((each) => !revision || each.number <= revision.number);
      return { source, checksum, revision, earlier };
    },
    enabled: all !== undefined,
    staleTime: Infinity,
    gcTime: 0,
  });
  return { revisions: all ?? [], imprint: query.data, error: error ?? query.error };
}

function Print({ projectId, document }: { projectId: string; document: ProjectDocument }) {
  const { t } = useTranslation("print");
  const { t: historyText } = useTranslation("history");
  const errorText = useErrorText();
  const number = Number(useAddressParameter("revision")) || undefined;
  const { revisions, imprint, error } = useImprint(projectId, number, document);
  const [paper, setPaper] = useLocalStorage<PaperName>({ key: "baylogic.paper", defaultValue: "A4" });
  const [site, setSite] = useLocalStorage({ key: `baylogic.site.${projectId}`, defaultValue: "" });
  const [wanted, setWanted] = useState<readonly OptionalPart[]>(optionalParts);
  const [naming, setNaming] = useState(false);
  const { ref: preview, width } = useElementSize();
  const sheets = useMemo(
    () => imprint && drawingSet(t, imprint.source, imprint.earlier, wanted, paperOf(paper).room),
    [t, imprint, wanted, paper],
  );
  const zoom = { "--preview-zoom": Math.min(1, Math.max(0.2, (width - 48) / paperOf(paper).sheet.width)) };
  const offered = optionalParts.filter((part) => part !== "standard" || imprint?.source.library.standard);

  return (
    <main className="print-screen panel">
      <header className="print-bar">
        <VersionSelect
          label={t("version")}
          revisions={revisions}
          value={number}
          onChange={(chosen) => showScreen("print", chosen ? { revision: String(chosen) } : {})}
        />
        <SegmentedControl aria-label={t("paper")} data={[...paperNames]} value={paper} onChange={setPaper} />
        <CommitInput w={170} aria-label={t("site")} placeholder={t("site")} value={site} onCommit={setSite} />
        {offered.map((part) => (
          <Checkbox
            key={part}
            label={t(`parts.${part}`)}
            checked={wanted.includes(part)}
            onChange={() =>
              setWanted(wanted.includes(part) ? wanted.filter((other) => other !== part) : [...wanted, part])
            }
          />
        ))}
        <span className="quiet">{sheets && t("sheets", { count: sheets.length })}</span>
        <Button ml="auto" leftSection={<IconPrinter size={14} />} disabled={!sheets} onClick={() => print()}>
          {t("print")}
        </Button>
      </header>
      {imprint && !imprint.revision && (
        <p className="print-draft">
          {t("draftNote")}
          <Button size="compact-xs" variant="default" onClick={() => setNaming(true)}>
            {historyText("new")}
          </Button>
        </p>
      )}
      <section
        className="print-preview"
        ref={preview}
        style={zoom as CSSProperties}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keys scroll it
        tabIndex={0}
        aria-label={t("preview")}
      >
        {sheets && imprint ? (
          <Sheets sheets={sheets} paper={paper} imprint={imprint} site={site} />
        ) : (
          <Empty>{error ? <span role="alert">{errorText(error)}</span> : <Loader size="sm" />}</Empty>
        )}
      </section>
      {naming && <NewRevisionDialog onClose={() => setNaming(false)} />}
    </main>
  );
}

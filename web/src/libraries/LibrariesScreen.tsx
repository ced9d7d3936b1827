import "./libraries.css";
import { Alert, Loader } from "@mantine/core";
import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { useAddressParameter } from "../app/navigation";
import { defaultLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { Empty } from "../ui/Empty";
import { DraftBar } from "./DraftBar";
import { EditingContext, openDraft, startEditing } from "./draft";
import { LibraryForms } from "./LibraryForms";
import { LibraryList } from "./LibraryList";
import { importLibrary, librariesKey, loadSource } from "./requests";
import { showDraft, showLibrary } from "./show";
import { VersionBar } from "./VersionBar";

export function LibrariesScreen() {
  const { t } = useTranslation("libraries");
  const errorText = useErrorText();
  const queries = useQueryClient();
  const draft = useAddressParameter("draft");
  const inProject = useDocument(({ document }) => document?.library);
  const reference = useAddressParameter("library") || inProject || defaultLibrary;
  const upload = useMutation({
    mutationFn: importLibrary,
    onSuccess({ name, version, outcome }) {
      if (outcome === "published" || outcome === "known") showLibrary(`${name}@${version}`);
      else showDraft(name);
      return queries.invalidateQueries({ queryKey: librariesKey });
    },
  });
  const { data: imported, error, variables: file } = upload;
  const showsImported =
    imported && (draft ? draft === imported.name : reference === `${imported.name}@${imported.version}`);

  return (
    <main className="libraries">
      <LibraryList reference={draft ? undefined : reference} draft={draft} onImport={upload.mutate} />
      <div className="panel">
        {(showsImported || error) && (
          <Alert
            color={error ? "red" : imported?.outcome === "published" ? "green" : "yellow"}
            radius={0}
            p="xs"
            withCloseButton
            closeButtonLabel={t("close")}
            onClose={upload.reset}
          >
            {imported
              ? t(`imported.${imported.outcome}`, { name: imported.name, version: imported.version })
              : t("imported.refused", { file: file?.name, cause: errorText(error) })}
          </Alert>
        )}
        <OpenLibrary key={draft ? `draft ${draft}` : reference} draft={draft} reference={reference} />
      </div>
    </main>
  );
}

function OpenLibrary({ draft, reference }: { draft: string | undefined; reference: string }) {
  const { t } = useTranslation("libraries");
  const errorText = useErrorText();
  const { data, error, refetch, isFetchedAfterMount } = useQuery({
    queryKey: ["library", draft, reference],
    queryFn: async () => (draft ? openDraft(draft) : startEditing(await loadSource(reference))),
    structuralSharing: false,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  if (error) return <Empty>{errorText(error)}</Empty>;
  if (!data || !isFetchedAfterMount) {
    return (
      <Empty>
        <Loader size="sm" aria-label={t("loading")} />
      </Empty>
    );
  }
  return (
    <EditingContext value={data}>
      {draft ? <DraftBar onReload={refetch} /> : <VersionBar reference={reference} />}
      <LibraryForms />
    </EditingContext>
  );
}

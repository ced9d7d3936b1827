import { IconX } from "@tabler/icons-react";
import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { api, at, type Library, type ProjectDocument, type Schemas, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { ForceButtons } from "../forces/ForceButtons";
import { isForcible } from "../forces/state";
import { LongTable } from "../live/LongTable";
import { useLive } from "../live/store";
import { Value } from "../live/Value";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { AddWatch } from "./AddWatch";
import { candidatesOf, resolve } from "./candidates";

export function WatchPanel() {
  const projectId = useDocument((state) => state.projectId);
  const document = useDocument((state) => state.document);
  const library = useLibrary();
  if (!projectId || !document || !library) return null;
  return <Watches projectId={projectId} document={document} library={library} />;
}

function useWatchList(projectId: string) {
  const queries = useQueryClient();
  const queryKey = ["watches", projectId];
  const list = useQuery({
    queryKey,
    queryFn: () => unwrap(api.GET("/projects/{id}/watches", at(projectId))),
  });
  const change = useMutation({
    // One at a time, so that the last answer is the latest list.
    scope: { id: "watches" },
    mutationFn: (body: Schemas["WatchChange"]) =>
      unwrap(api.PATCH("/projects/{id}/watches", { ...at(projectId), body })),
    onSuccess: (names) => queries.setQueryData(queryKey, names),
  });
  return { list, change };
}

interface Props {
  projectId: string;
  document: ProjectDocument;
  library: Library;
}

function Watches({ projectId, document, library }: Props) {
  const { t } = useTranslation("watch");
  const errorText = useErrorText();
  const online = useLive((live) => live.online);
  const { list, change } = useWatchList(projectId);
  const candidates = useMemo(() => candidatesOf(library, document), [library, document]);
  const names = list.data ?? [];
  const failure = change.error ?? list.error;
  const add = (name: string) => change.mutate({ add: [name] });

  function row(name: string) {
    const { label, type } = resolve(library, document, candidates, name);
    return (
      <tr key={name}>
        <td title={label}>{label}</td>
        <td className="mono">{name}</td>
        <td className="quiet">{type}</td>
        <td>
          <Value name={name} isBool={type === "BOOL"} />
        </td>
        <td className="row-actions">
          {isForcible(library, name) && <ForceButtons cell={{ name, label, isBool: type === "BOOL" }} />}
          <IconButton
            label={t("remove", { name })}
            icon={IconX}
            onClick={() => change.mutate({ remove: [name] })}
          />
        </td>
      </tr>
    );
  }

  return (
    <div className="online-panel">
      <div className="online-tools">
        <AddWatch
          candidates={candidates.filter(({ name }) => !names.includes(name))}
          onChoose={add}
          onType={(text) => add(resolve(library, document, candidates, text).name)}
        />
        <span className={failure ? "clip online-error" : "clip quiet"} role="status">
          {failure ? errorText(failure) : !online && names.length > 0 && t("offline")}
        </span>
      </div>
      {list.data?.length === 0 && <Empty>{t("empty")}</Empty>}
      {names.length > 0 && (
        <LongTable
          label={t("title")}
          columns={[
            { title: t("label"), width: 200 },
            { title: t("name"), width: 140 },
            { title: t("type"), width: 70 },
            { title: t("value") },
            { title: "", width: 108 },
          ]}
          items={names}
          row={row}
          reveal={names.indexOf(change.variables?.add?.[0] ?? "")}
        />
      )}
    </div>
  );
}

import "./comparison.css";
import { Button, Loader } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectDocument } from "../api/client";
import { useErrorText } from "../api/errorText";
import { Empty } from "../ui/Empty";
import { ChangeList } from "./ChangeList";
import { PageComparison } from "./PageComparison";
import { type Change, type Compared, serialOf, useComparison } from "./requests";

interface Props {
  before: ProjectDocument;
  after: ProjectDocument;
}

/** What differs between any two documents, listed and drawn. It fills its parent, and needs no open project. */
export function Comparison({ before, after }: Props) {
  const { t } = useTranslation(["history", "app"]);
  const errorText = useErrorText();
  const { data, error, refetch } = useComparison(before, after);
  if (error) {
    return (
      <Empty>
        <span role="alert">{errorText(error)}</span>
        <Button variant="default" onClick={() => refetch()}>
          {t("app:tryAgain")}
        </Button>
      </Empty>
    );
  }
  if (!data) {
    return (
      <Empty>
        <Loader size="sm" />
      </Empty>
    );
  }
  const pageNames = data.pages.map(
    (pair) => (after.pages[pair.after] ?? before.pages[pair.before])?.name ?? "",
  );
  return <Differences key={`${serialOf(before)} ${serialOf(after)}`} compared={data} pageNames={pageNames} />;
}

function Differences({ compared, pageNames }: { compared: Compared; pageNames: string[] }) {
  const { t } = useTranslation("history");
  const { changes, beforeChecksum, afterChecksum } = compared;
  const meaningful = changes.filter(({ effect }) => effect === "meaning");
  const [page, setPage] = useState([...meaningful, ...changes].find((change) => change.page >= 0)?.page ?? 0);
  const [chosen, setChosen] = useState<Change>();
  const checksums = [...new Set([beforeChecksum, afterChecksum])].map((sum) => sum || t("noCode"));

  function choose(change: Change) {
    setChosen(change);
    if (change.page >= 0) setPage(change.page);
  }

  return (
    <div className="comparison">
      <p className="comparison-verdict" role="status" data-differs={meaningful.length > 0}>
        <strong>
          {meaningful.length > 0
            ? t("differs", { count: meaningful.length })
            : t(changes.length > 0 ? "sameMeaning" : "same")}
        </strong>{" "}
        <span>
          {t("checksum")} <span className="mono">{checksums.join(" → ")}</span>
        </span>
      </p>
      <ChangeList changes={changes} pageNames={pageNames} chosen={chosen} onChoose={choose} />
      {pageNames.length > 0 && (
        <PageComparison
          compared={compared}
          pageNames={pageNames}
          page={page}
          onPage={setPage}
          chosen={chosen}
        />
      )}
    </div>
  );
}

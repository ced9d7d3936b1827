import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Node, Page } from "../api/client";
import { useOverlay } from "../canvas/overlay";
import { reveal } from "../canvas/port";
import { endsOf, renameEnd, takenNames } from "../document/connectors";
import { nameKey, sameName } from "../document/definitions";
import { useDocument } from "../document/store";
import { connectorName } from "../document/wires";
import { editNode, Heading, TextField } from "./fields";

export function CommentProperties({ node }: { node: Node }) {
  const { t } = useTranslation("properties");
  return (
    <>
      <Heading name={t("comment.title")}>{t("comment.hint")}</Heading>
      <Button variant="default" onClick={() => useOverlay.setState({ comment: node })}>
        {t("comment.edit")}
      </Button>
    </>
  );
}

export function ConnectorProperties({ page, node }: { page: Page; node: Node }) {
  const { t } = useTranslation("properties");
  const document = useDocument((state) => state.document);
  if (!document) return null;
  const name = connectorName(node) ?? "";
  const kind = node.connector ? "connector" : "continuation";
  const others = endsOf(document, page, node).filter((end) => end.node !== node);
  const check = (typed: string) => {
    if (!typed) return t("connector.nameMissing");
    const taken =
      node.connector && !sameName(typed, name) && takenNames(document, page, false).has(nameKey(typed));
    return taken ? t("connector.nameTaken") : undefined;
  };
  return (
    <>
      <Heading name={name}>{t(`connector.${kind}Hint`)}</Heading>
      <TextField
        data-main
        label={t("connector.name")}
        value={name}
        check={check}
        onCommit={(typed) =>
          editNode(node, (draft, draftPage, draftDocument) =>
            renameEnd(draftDocument, draftPage, draft, typed),
          )
        }
      />
      <div className="pin-group">
        <h4>{t(others.length > 0 ? "connector.others" : "connector.alone")}</h4>
        {others.map((end) => (
          <button
            type="button"
            key={`${end.page.name}\n${end.node.id}`}
            className="row"
            onClick={() => reveal(document.pages.indexOf(end.page), end.node.id)}
          >
            <span className="clip">
              {t(end.node.connector ? "connector.source" : "connector.reader", { page: end.page.name })}
            </span>
          </button>
        ))}
      </div>
    </>
  );
}

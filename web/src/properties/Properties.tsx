import "./properties.css";
import { IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Library, Node, Page } from "../api/client";
import { deleteSelection } from "../canvas/commands";
import { useNodeProblems } from "../document/compilation";
import { variableOf } from "../document/definitions";
import { useDocument, useOnStandardPage, usePage } from "../document/store";
import { connectorName, isComment, wireKey } from "../document/wires";
import { SeverityIcon } from "../problems/ProblemsPanel";
import { problemText } from "../problems/text";
import { StandardProperties } from "../standard/StandardProperties";
import { Guard } from "../ui/Guard";
import { IconButton } from "../ui/IconButton";
import { DefinitionProperties } from "../userblocks/DefinitionProperties";
import { VariableProperties } from "../userblocks/VariableProperties";
import { BlockProperties } from "./BlockProperties";
import { CommentProperties, ConnectorProperties } from "./NoteProperties";
import { PageProperties } from "./PageProperties";
import { SignalProperties } from "./SignalProperties";
import { WireProperties } from "./WireProperties";

/** The properties of what is selected, or of the page where nothing is. */
export function Properties({ library }: { library: Library }) {
  const { t } = useTranslation("properties");
  const page = usePage();
  // A half-typed text must not pass from one selection to the next.
  const subject = useDocument(({ pageIndex, selection }) => JSON.stringify([pageIndex, selection]));
  const anything = useDocument(({ selection }) => selection.nodes.length + selection.wires.length > 0);
  const standard = useOnStandardPage();
  const readOnly = useDocument((state) => state.readOnly);
  const Form = standard ? StandardProperties : Selected;
  return (
    <section className="panel properties" aria-label={t("title")}>
      <div className="panel-title">
        <h2>{t("title")}</h2>
        {anything && !standard && !readOnly && (
          <IconButton label={t("delete")} icon={IconTrash} onClick={deleteSelection} />
        )}
      </div>
      <div className="properties-body" key={subject}>
        <fieldset className="whole-form" disabled={readOnly}>
          <Guard>{page && <Form library={library} page={page} />}</Guard>
        </fieldset>
      </div>
    </section>
  );
}

function Selected({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("properties");
  const { nodes, wires } = useDocument((state) => state.selection);
  if (nodes.length > 1) return <p className="property-note">{t("severalNodes", { count: nodes.length })}</p>;
  const node = page.nodes.find(({ id }) => id === nodes[0]);
  if (node) {
    const Form = formFor(page, node);
    return (
      <>
        <Form library={library} page={page} node={node} />
        <NodeProblems node={node} />
      </>
    );
  }
  if (wires.length > 1) return <p className="property-note">{t("severalWires", { count: wires.length })}</p>;
  const wire = page.wires.find((candidate) => wireKey(candidate) === wires[0]);
  if (wire) return <WireProperties page={page} wire={wire} />;
  const Form = page.block ? DefinitionProperties : PageProperties;
  return <Form library={library} page={page} />;
}

function formFor(page: Page, node: Node) {
  if (node.block) return BlockProperties;
  if (isComment(node)) return CommentProperties;
  if (variableOf(page, node.read || node.write)) return VariableProperties;
  return connectorName(node) ? ConnectorProperties : SignalProperties;
}

/** Last in the panel, so that a problem that comes or goes moves no field. */
function NodeProblems({ node }: { node: Node }) {
  const problems = useNodeProblems(node.id) ?? [];
  return [...new Map(problems.map((problem) => [problemText(problem), problem]))].map(
    ([message, { severity }]) => (
      <p key={message} className="property-problem" data-severity={severity}>
        <SeverityIcon severity={severity} />
        {message}
      </p>
    ),
  );
}

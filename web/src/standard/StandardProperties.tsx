import { useTranslation } from "react-i18next";
import type { Library, Node, Page, Pin, Setting } from "../api/client";
import { labelOf } from "../document/addresses";
import { useCompilation } from "../document/compilation";
import { useParameters } from "../document/parameters";
import { findBlock, nodeName, settingTarget } from "../document/pins";
import { setEntry } from "../document/projectEdits";
import { standardPrefix } from "../document/standard";
import { useDocument } from "../document/store";
import { phrase } from "../i18n/phrases";
import { problemText } from "../problems/text";
import { CurvePlot } from "../properties/CurvePlot";
import { Fact, Heading } from "../properties/fields";
import { ValueInput } from "../properties/ValueInput";

/** The settings of the selected standard block, or of the whole page. */
export function StandardProperties({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("standard");
  const selected = useDocument(({ selection }) => (selection.nodes.length === 1 ? selection.nodes[0] : ""));
  const node = page.nodes.find(({ id }) => id === selected);
  const block = findBlock(library, node?.block);
  if (!node) {
    return (
      <>
        <Heading name={page.name}>{t("pageHint")}</Heading>
        {page.nodes.map((each) => (
          <Settings key={each.id} library={library} node={each} />
        ))}
      </>
    );
  }
  if (!block) {
    const address = nodeName(node);
    return <Heading name={address}>{labelOf(library, library.standard?.document, address)}</Heading>;
  }
  return (
    <>
      <Heading name={(block.instances ? standardPrefix : "") + nodeName(node)}>{block.summary}</Heading>
      <Settings library={library} node={node} withFixed />
      <CurvePlot block={block} node={node} />
    </>
  );
}

function Settings({ library, node, withFixed }: { library: Library; node: Node; withFixed?: boolean }) {
  const { t } = useTranslation("standard");
  const parameterOf = useParameters(node);
  const opened = library.standard?.document.settings;
  return findBlock(library, node.block)?.parameters.map((pin) => {
    const setting = opened?.find(({ target }) => target === settingTarget(node, pin.name));
    if (setting) return <SettingValue key={pin.name} node={node} pin={pin} setting={setting} />;
    return (
      withFixed && (
        <Fact key={pin.name} label={pin.name}>
          {t("fixed", { value: parameterOf(pin).text })}
        </Fact>
      )
    );
  });
}

function SettingValue({ node, pin, setting }: { node: Node; pin: Pin; setting: Setting }) {
  const { t } = useTranslation("standard");
  const name = standardPrefix + setting.target;
  const { label = name, min, max } = setting;
  const value = useDocument(({ document }) => document?.parameters?.[name] ?? "");
  const problem = useCompilation(({ result }) => result?.problems.find(({ args }) => args?.name === name));
  return (
    <>
      <div className="property standard-setting" title={min && max ? t("range", { name, min, max }) : name}>
        <span>{label}</span>
        <ValueInput
          pin={pin}
          label={label}
          value={value}
          fallback={node.values?.[pin.name] ?? pin.default}
          choices={pin.choices}
          error={Boolean(problem)}
          onChange={(text) =>
            useDocument.getState().edit((document) => setEntry(document, "parameters", name, text))
          }
        />
      </div>
      {problem && (
        <p className="property-note standard-problem" role="alert">
          {problem.args?.cause ? phrase(problem.args.cause) : problemText(problem)}
        </p>
      )}
    </>
  );
}

import { Checkbox, NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { phrase } from "../i18n/phrases";
import { CommitInput } from "../ui/CommitInput";
import { isError, useEditing } from "./draft";
import type strings from "./locales/en.json";
import { isWithin, type Path, pathText, valueAt } from "./paths";

export interface FieldSpec {
  /** The field's name in the file. */
  name: string;
  label: keyof (typeof strings)["fields"];
  /** A list is words with commas between them. */
  kind?: "number" | "flag" | "list" | "prose";
  options?: readonly string[];
  placeholder?: string;
  /** In a table, in pixels. */
  width?: number;
}

/** The fault that has its cause at this very path. */
export function useFault(path: Path) {
  const text = pathText(path);
  return useEditing(({ faults }) => faults.find((fault) => fault.path === text));
}

/** A fault of a whole list or section. */
export function FaultNote({ path }: { path: Path }) {
  const fault = useFault(path);
  return (
    fault && (
      <p className="library-fault" data-severity={fault.severity} data-path={pathText(path)} tabIndex={-1}>
        {phrase(fault.message)}
      </p>
    )
  );
}

/** Counts the faults inside some parts of the file. */
export function FaultCount({ within }: { within: readonly Path[] }) {
  const faults = useEditing((state) => state.faults);
  const own = faults.filter((fault) => within.some((path) => isWithin(fault.path, path)));
  return (
    own.length > 0 && (
      <span className="library-count" data-severity={own.some(isError) ? "error" : "warning"}>
        {own.length}
      </span>
    )
  );
}

interface Props {
  spec: FieldSpec;
  /** The entry that holds the field. */
  of: Path;
  /** In a table, whose heading stands for the label, this tells the rows apart. */
  row?: string;
}

export function Field({ spec, of, row }: Props) {
  const { t } = useTranslation("libraries");
  const path = [...of, spec.name];
  const value = useEditing(({ file }) => valueAt(file, path));
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  const fault = useFault(path);
  const label = t(`fields.${spec.label}`);
  const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
  const common = {
    ...(row === undefined ? { label } : { "aria-label": t("cell", { label, row }) }),
    "data-path": pathText(path),
    error: fault && phrase(fault.message),
  };

  function control() {
    if (spec.kind === "flag") {
      const toggle = () => set(path, value ? undefined : true);
      return <Checkbox {...common} disabled={readOnly} checked={Boolean(value)} onChange={toggle} />;
    }
    if (spec.options) {
      // A file may spell an option in another case, or hold none of them.
      const chosen = spec.options.find((option) => option.toLowerCase() === text.toLowerCase()) ?? text;
      const data = [...new Set([...spec.options, chosen])].map((option) => ({
        value: option,
        label: t(`options.${option}`, {
          defaultValue: "{{option}}",
          option: option || spec.placeholder || "",
        }),
      }));
      return (
        <NativeSelect
          {...common}
          disabled={readOnly}
          data={data}
          value={chosen}
          onChange={(event) => set(path, event.currentTarget.value || undefined)}
        />
      );
    }
    const isNumber = spec.kind === "number";
    return (
      <CommitInput
        {...common}
        readOnly={readOnly}
        mono={spec.kind !== "prose"}
        placeholder={spec.placeholder}
        title={spec.kind === "prose" || spec.kind === "list" ? text : undefined}
        value={text}
        check={(typed) => (isNumber && !/^(-?\d{1,15})?$/.test(typed) ? t("wholeNumber") : undefined)}
        onCommit={(typed) => set(path, parse(spec, typed))}
      />
    );
  }

  return (
    <div className="library-field" data-kind={spec.kind} data-fault={fault?.severity}>
      {control()}
    </div>
  );
}

function parse({ kind }: FieldSpec, text: string): unknown {
  if (text === "") return undefined;
  if (kind === "list") return text.split(/[\s,，]+/).filter(Boolean);
  return kind === "number" ? Number(text) : text;
}

export function Fields({ specs, of }: { specs: readonly FieldSpec[]; of: Path }) {
  return specs.map((spec) => <Field key={spec.name} spec={spec} of={of} />);
}

import { Button } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../ui/IconButton";
import { useEditing } from "./draft";
import { FaultNote, Field, type FieldSpec } from "./fields";
import { type Path, valueAt } from "./paths";

interface Props {
  title: string;
  add: string;
  path: Path;
  /** The first one names the row. */
  columns: readonly FieldSpec[];
  newEntry(): object;
}

const none: readonly object[] = [];

/** A list of the file, with a row for each entry. */
export function EntryTable({ title, add, path, columns, newEntry }: Props) {
  const { t } = useTranslation("libraries");
  const entries = useEditing(({ file }) => valueAt(file, path) as object[] | undefined) ?? none;
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  if (readOnly && entries.length === 0) return <FaultNote path={path} />;

  function row(entry: object, index: number) {
    const name = String(valueAt(entry, [columns[0]?.name ?? ""]) ?? index + 1);
    const without = () => entries.toSpliced(index, 1);
    return (
      <tr key={index}>
        {columns.map((spec) => (
          <td key={spec.name}>
            <Field spec={spec} of={[...path, index]} row={name} />
          </td>
        ))}
        {!readOnly && (
          <td className="library-actions">
            <IconButton label={t("remove", { name })} icon={IconTrash} onClick={() => set(path, without())} />
          </td>
        )}
      </tr>
    );
  }

  return (
    <section aria-label={title}>
      <header>
        <h3>{title}</h3>
        {!readOnly && (
          <Button
            variant="subtle"
            size="compact-xs"
            leftSection={<IconPlus size={13} />}
            onClick={() => set(path, [...entries, newEntry()])}
          >
            {add}
          </Button>
        )}
      </header>
      <FaultNote path={path} />
      {entries.length > 0 && (
        <table className="library-table">
          <thead>
            <tr>
              {columns.map(({ name, label, width }) => (
                <th key={name} style={{ width }}>
                  {t(`fields.${label}`)}
                </th>
              ))}
              {!readOnly && <td className="library-actions" />}
            </tr>
          </thead>
          <tbody>{entries.map(row)}</tbody>
        </table>
      )}
    </section>
  );
}

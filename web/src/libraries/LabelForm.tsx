import { IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { phrase } from "../i18n/phrases";
import { CommitInput } from "../ui/CommitInput";
import { IconButton } from "../ui/IconButton";
import { useEditing } from "./draft";
import { useFault } from "./fields";
import { pathText } from "./paths";

/** Says why a text cannot be the address of another label. Whether there is such a cell, the server says. */
function useAddressCheck() {
  const { t } = useTranslation("libraries");
  const { labels = {} } = useEditing((state) => state.file);
  return (text: string) => {
    if (!/^[a-z][\w.]*$/i.test(text)) return t("labels.notAddress");
    return Object.keys(labels).some((address) => address.toUpperCase() === text.toUpperCase())
      ? t("labels.taken")
      : undefined;
  };
}

export function LabelForm() {
  const { t } = useTranslation("libraries");
  const { labels = {} } = useEditing((state) => state.file);
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  const check = useAddressCheck();
  const addresses = Object.keys(labels).toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));

  function add(text: string) {
    const path = ["labels", text.toUpperCase()];
    set(path, "");
    requestAnimationFrame(() => document.getElementById(pathText(path))?.focus());
  }

  return (
    <div className="library-form">
      <p className="quiet">{t("labels.hint")}</p>
      <table className="library-table library-labels">
        <thead>
          <tr>
            <th style={{ width: 200 }}>{t("fields.address")}</th>
            <th>{t("fields.label")}</th>
            <td className="library-actions" />
          </tr>
        </thead>
        <tbody>
          {addresses.map((address) => (
            <LabelRow key={address} address={address} label={labels[address] ?? ""} />
          ))}
          {!readOnly && (
            <tr>
              <td>
                <CommitInput
                  mono
                  aria-label={t("labels.add")}
                  placeholder={t("labels.add")}
                  value=""
                  check={check}
                  onCommit={add}
                />
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

function LabelRow({ address, label }: { address: string; label: string }) {
  const { t } = useTranslation("libraries");
  const readOnly = useEditing((state) => state.readOnly);
  const set = useEditing((state) => state.set);
  const edit = useEditing((state) => state.edit);
  const check = useAddressCheck();
  const path = ["labels", address];
  const fault = useFault(path);

  function move(to: string) {
    edit(({ labels = {} }) => {
      delete labels[address];
      labels[to.toUpperCase()] = label;
    });
  }

  return (
    <tr>
      <td className="library-field">
        <CommitInput
          mono
          aria-label={t("cell", { label: t("fields.address"), row: address })}
          data-path={pathText(path)}
          readOnly={readOnly}
          value={address}
          error={fault && phrase(fault.message)}
          check={check}
          onCommit={move}
        />
      </td>
      <td className="library-field">
        <CommitInput
          id={pathText(path)}
          aria-label={t("cell", { label: t("fields.label"), row: address })}
          readOnly={readOnly}
          value={label}
          onCommit={(text) => set(path, text)}
        />
      </td>
      <td className="library-actions">
        {!readOnly && (
          <IconButton
            label={t("remove", { name: address })}
            icon={IconTrash}
            onClick={() => set(path, undefined)}
          />
        )}
      </td>
    </tr>
  );
}

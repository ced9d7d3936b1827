import { type ComponentProps, type ReactNode, useId } from "react";
import { CommitInput } from "../ui/CommitInput";

export { editNode } from "../canvas/commands";

export function Heading({ name, children }: { name: string; children?: ReactNode }) {
  return (
    <header className="property-heading">
      <h3 className="clip">{name}</h3>
      {children && <p className="property-note">{children}</p>}
    </header>
  );
}

/** A name on the left, and on the right the control that `children` makes with the given id. */
export function Field({ label, children }: { label: string; children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className="property">
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function TextField({ label, ...input }: ComponentProps<typeof CommitInput> & { label: string }) {
  return <Field label={label}>{(id) => <CommitInput id={id} {...input} />}</Field>;
}

export function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="property">
      <span>{label}</span>
      <span className="clip property-fact">{children}</span>
    </div>
  );
}

export function isWholeIn(text: string, min: number, max: number): boolean {
  return /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max;
}

import type { Compilation, Statement } from "../api/client";

export interface Line {
  text: string;
  /** Only a line of an equation has a statement. */
  statement?: Statement;
  kind: "section" | "comment" | "parameter" | "operand" | "operator" | "store" | "end";
}

function kindOf(
  text: string,
  statement: Statement | undefined,
  operators: ReadonlySet<string>,
): Line["kind"] {
  if (text.trim().startsWith("//")) return "comment";
  if (!statement) return /^\s/.test(text) ? "parameter" : "section";
  if (statement.text === "END") return "end";
  if (statement.text.startsWith("=")) return "store";
  return operators.has(statement.text.replace(/[([]\d+[)\]]$/, "")) ? "operator" : "operand";
}

/**
 * The lines of compiled code, which has one statement a line. `operators` names the library's blocks.
 * Only those in sight are looked at.
 */
export function linesOf({ code, statements }: Compilation, operators: ReadonlySet<string>) {
  const texts = code.trimEnd().split("\n");
  const byLine = new Array<Statement | undefined>(texts.length + 1);
  for (const statement of statements) byLine[statement.line] = statement;
  return {
    length: texts.length,
    at(index: number): Line | undefined {
      const [text, statement] = [texts[index], byLine[index + 1]];
      return text === undefined ? undefined : { text, statement, kind: kindOf(text, statement, operators) };
    },
  };
}

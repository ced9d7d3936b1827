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

/** The lines of compiled code, which has one statement a line. `operators` names the library's blocks. */
export function linesOf({ code, statements }: Compilation, operators: ReadonlySet<string>): Line[] {
  const byLine = new Map(statements.map((statement) => [statement.line, statement]));
  return code
    .trimEnd()
    .split("\n")
    .map((text, index) => {
      const statement = byLine.get(index + 1);
      return { text, statement, kind: kindOf(text, statement, operators) };
    });
}

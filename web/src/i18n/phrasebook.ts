/**
 * Translations of finished sentences. A key is the Go format string that made the sentence. In its
 * translation {1} is the first value as it came, and {1*} is that value translated in its turn.
 */
export type Phrases = Record<string, string>;

export const verbs = /%(?:\[\d\])?[+\d.]*[sqdvwfg]/g;
export const slots = /\{(\d+)(\*?)\}/g;

/** No message is longer, and matching takes more than linear time. */
const longestLine = 1000;

// A plain value ends at a colon or semicolon, so that it cannot swallow the sentence around it.
const plainValue = "((?:(?![:;] ).)*?)";
const quotedValue = String.raw`("(?:[^"\\]|\\.)*"…?)`;
const numberValue = String.raw`([-+]?\d[\d.e+-]*)`;

function valuePattern(verb: string, free: boolean): string {
  if (free) return "(.*?)";
  if (verb.endsWith("q")) return quotedValue;
  return /[dfg]$/.test(verb) ? numberValue : plainValue;
}

function toRule([format, translation]: [string, string]) {
  const words = format.split(verbs);
  const values = (format.match(verbs) ?? []).map((verb, k) =>
    valuePattern(verb, translation.includes(`{${k + 1}*}`) || Boolean(words[k]?.endsWith("“"))),
  );
  const source = words.map((text, k) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") + (values[k] ?? ""));
  return { words, weight: words.join("").length, pattern: new RegExp(`^${source.join("")}$`), translation };
}

/** Gives a function that translates what it knows of a text, and leaves the rest as it is. */
export function phrasebook(phrases: Phrases): (text: string) => string {
  const rules = Object.entries(phrases)
    .map(toRule)
    .sort((a, b) => b.weight - a.weight);

  function translate(line: string): string {
    for (const { words, pattern, translation } of rules) {
      const values = words.every((word) => line.includes(word)) && pattern.exec(line);
      if (!values) continue;
      return translation.replace(slots, (_, number: string, nested: string) => {
        const value = values[Number(number)] ?? "";
        return nested ? translate(value) : value;
      });
    }
    // Go wraps one error in another as "place: cause", and joins advice with a semicolon.
    const [, head, mark, rest] = /^(.+?)([:;]) (.+)$/.exec(line) ?? [];
    if (!head || !rest) return line;
    const parts = [translate(head), translate(rest)];
    return parts[0] === head && parts[1] === rest ? line : parts.join(mark === ":" ? "：" : "；");
  }

  return (text) => text.replace(/.+/g, (line) => (line.length > longestLine ? line : translate(line)));
}

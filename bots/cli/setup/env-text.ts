import { parse } from "dotenv";
import { PinciteError } from "../../../core/errors.ts";

/** New values by name. An empty one switches its setting off. */
export type Values = Record<string, string>;

const QUOTED = ["'", '"', "`"].map((mark) => `${mark}(?:\\\\${mark}|[^${mark}])*${mark}(?=[ \\t]*(?:#|$))`).join("|");
/** One assignment as dotenv reads it, up to its comment. A quoted value may run over several lines. */
const ASSIGNMENT = new RegExp(
  `^([ \\t]*(?:export[ \\t]+)?([\\w.-]+)(?:[ \\t]*=|:[ \\t]))[ \\t]*?(?:[ \\t]*(?:${QUOTED})|[^#\\n]*?(?=[ \\t]*(?:#|$)))`,
  "gm",
);

/** The text of a .env file with these values set, and with every other line and comment as it was. */
export function withValues(original: string, values: Values): string {
  let text = original.replace(/\r\n?/g, "\n");
  const expected = { ...parse(text), ...values };
  const placed = new Set<string>();
  text = text.replace(ASSIGNMENT, (whole, opening: string, name: string) => {
    placed.add(name);
    return Object.hasOwn(values, name) ? opening + written(values[name] ?? "") : whole;
  });
  for (const [name, value] of Object.entries(values).filter(([each]) => !placed.has(each))) {
    const line = `${name}=${written(value)}`;
    // In a copy of .env.example, the value belongs under the comment that explains it.
    const example = new RegExp(`^#[ \\t]*${name}=.*$`, "m");
    text = example.test(text)
      ? text.replace(example, (comment) => `${comment}\n${line}`)
      : `${text}${!text || text.endsWith("\n") ? "" : "\n"}${line}\n`;
  }
  const result = parse(text);
  const wrong = Object.keys({ ...expected, ...result }).find((name) => result[name] !== expected[name]);
  if (wrong) {
    throw new PinciteError(
      "bad_setting",
      `${wrong} would not be read back as it is, so .env is unchanged. Edit it by hand.`,
    );
  }
  return original.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
}

/** Single quotes mean the same to dotenv, to a shell and to Docker Compose. */
function written(value: string): string {
  if (/^[\w@+=:,./-]*$/.test(value)) return value;
  const mark = ["'", '"', "`"].find((each) => !value.includes(each) && !(each === '"' && value.includes("\\"))) ?? "'";
  return mark + value + mark;
}

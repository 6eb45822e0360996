import { compile } from "css-select";
import type { AnyNode, Document, Element } from "domhandler";
import { type AtRule, type Container, parse, type Root } from "postcss";
import { oneOf, pattern } from "../../language/pattern.ts";
import { findElements, rawText } from "./markup.ts";

/** An element's own values for the properties that decide whether its words are seen. */
export type Style = Partial<Record<string, string>>;

type Declared = { property: string; value: string; important: boolean };
type Rule = { matches(element: Element): boolean; weight: number; declared: Declared[] };

const PROPERTIES = new Set(
  "text-decoration display visibility opacity font-size position left top clip text-indent mso-hide".split(" "),
);
/** Every rule is tried on every element, so a page may not bring any number of them. */
const MOST_RULES = 5000;

const ZERO = /^0*\.?0+(?:[a-z]{2,3}|%)?$/;
const FAR_OFF = /^-(?:\d{4,}|999)/;
const NO_AREA = /^rect\((?:[01](?:px)?[, ]{0,2}){4}\)$/;

const SELECTOR_PART = pattern("gu")`${oneOf(
  /(?<id>#[\w-]+)/, // #main
  /(?<class>[.:][\w-]+|\[[^\]]*\])/, // .gone, :first-child, [lang=en]
  /[\w-]+/, // span
)}`;

export function isStruck(style: Style): boolean {
  return Boolean(style["text-decoration"]?.includes("line-through"));
}

/** Whether nothing in the element is seen, whatever the elements inside it say. */
export function isRemoved(style: Style): boolean {
  const isPlaced = style.position === "absolute" || style.position === "fixed";
  return (
    style.display === "none" ||
    style["mso-hide"] === "all" ||
    ZERO.test(style.opacity ?? "") ||
    FAR_OFF.test(style["text-indent"] ?? "") ||
    (isPlaced && isOffPage(style))
  );
}

function isOffPage({ left = "", top = "", clip = "" }: Style): boolean {
  return FAR_OFF.test(left) || FAR_OFF.test(top) || NO_AREA.test(clip);
}

/** Undefined where the element is as visible as its parent. */
export function isInvisible({ visibility }: Style): boolean | undefined {
  return visibility === undefined || visibility === "inherit" ? undefined : visibility !== "visible";
}

/** Undefined where the size of its type is its parent's, or a multiple of that. */
export function hasNoSize({ "font-size": size }: Style): boolean | undefined {
  if (size && ZERO.test(size)) return true;
  return !size || /(?<!r)em$|%$|inherit/.test(size) ? undefined : false;
}

/** Gives each element's style as a browser on a wide screen works it out, from the page's sheets and its own attribute. */
export function stylesOf(document: Document): (element: Element) => Style {
  const rules = findElements(document, ({ name }) => name === "style")
    .filter(({ attribs }) => isForScreen(attribs.media))
    .flatMap((sheet) => sheetRules(rawText(sheet)))
    .slice(0, MOST_RULES)
    .sort((a, b) => a.weight - b.weight);
  return (element) => {
    const own = inlineDeclarations(element.attribs.style ?? "");
    return styleFrom([...rules.filter((rule) => rule.matches(element)).flatMap((rule) => rule.declared), ...own]);
  };
}

/** Later declarations win, and important ones over all others. */
function styleFrom(declared: readonly Declared[]): Style {
  const style: Style = {};
  for (const { property, value, important } of declared) if (!important) style[property] = value;
  for (const { property, value, important } of declared) if (important) style[property] = value;
  return style;
}

function declaration(name: string, value: string, important: boolean): Declared[] {
  const property = name.trim().toLowerCase().replace("text-decoration-line", "text-decoration");
  return PROPERTIES.has(property) ? [{ property, value: value.trim().toLowerCase(), important }] : [];
}

function inlineDeclarations(style: string): Declared[] {
  return style.split(";").flatMap((each) => {
    const [name = "", value, important] = each.split(/[:!]/);
    return value ? declaration(name, value, important !== undefined) : [];
  });
}

/** A query on an upper width is for phones, and one on a lower width holds on a wide screen. */
function isForScreen(media = ""): boolean {
  const holds = /^(?:only )?(?:screen|all|\(min-width:[^)]*\))?(?: and \(min-width:[^)]*\))?$/;
  return media.split(",").some((query) => holds.test(query.trim().toLowerCase()));
}

function sheetRules(sheet: string): Rule[] {
  // Word wraps its sheets in a comment, which browsers pass over.
  const css = sheet.replace(/<!--|-->/g, "");
  const whole = parsed(css);
  // A browser goes on after a rule that it cannot parse.
  const roots = whole ? [whole] : outermostRules(css).flatMap((rule) => parsed(rule) ?? []);
  return roots.flatMap(rulesIn);
}

function parsed(css: string): Root | undefined {
  try {
    // Left to itself, PostCSS opens the source map that a comment names.
    return parse(css, { map: false });
  } catch {
    return undefined;
  }
}

function rulesIn(container: Container): Rule[] {
  return (container.nodes ?? []).flatMap((node) => {
    if (node.type === "atrule") return applies(node) ? rulesIn(node) : [];
    if (node.type !== "rule") return [];
    const declared = node.nodes.flatMap((each) =>
      each.type === "decl" ? declaration(each.prop, each.value, Boolean(each.important)) : [],
    );
    return declared.length > 0 ? node.selectors.flatMap((selector) => ruleFor(selector, declared)) : [];
  });
}

function applies({ name, params }: AtRule): boolean {
  return name === "layer" || (name === "media" && isForScreen(params));
}

function ruleFor(selector: string, declared: Declared[]): Rule[] {
  try {
    const weight = [...selector.matchAll(SELECTOR_PART)].reduce(
      (sum, { groups }) => sum + (groups?.id ? 1e6 : groups?.class ? 1e3 : 1),
      0,
    );
    return [{ matches: compile<AnyNode, Element>(selector), weight, declared }];
  } catch {
    // It selects no element, as ::before does, or no browser knows it.
    return [];
  }
}

/** A sheet cut after each of its outermost blocks. */
function outermostRules(css: string): string[] {
  const rules: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: brace, index } of css.matchAll(/[{}]/g)) {
    depth = Math.max(depth + (brace === "{" ? 1 : -1), 0);
    if (depth > 0) continue;
    rules.push(css.slice(start, index + 1));
    start = index + 1;
  }
  return rules.slice(0, MOST_RULES);
}

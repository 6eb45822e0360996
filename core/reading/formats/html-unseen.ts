import { type Document, type Element, isTag, isText } from "domhandler";
import { STRUCK_MARK } from "./flow.ts";
import { hasNoSize, isInvisible, isRemoved, isStruck, type Style, stylesOf } from "./html-styles.ts";
import { hasWords, type LeftOut } from "./left-out.ts";

type State = { struck?: boolean; invisible?: boolean; sizeless?: boolean; removed?: boolean };

/** `removed` are the elements that take no room on the page. They may still hold a footnote that opens on a click. */
export type Unseen = LeftOut & { removed: Element[] };

const STRIKING = new Set(["s", "strike", "del"]);
/** A saved page often lacks its style sheets, and then the names of its classes stand in for them. */
const STRUCK_CLASS = /(?:^|[ _-])(?:strike(?:out|through|-through)?|line-?through|struck)(?:$| )/i;
const HIDDEN_CLASS = /(?:^| )(?:sr-only|visually-?hidden)(?:$| )/i;
const PANEL_CLASS = /(?:^| )(?:accordion[\w-]*|tab-pane|tab-?content|collapse|panel-collapse)(?:$| )/i;

/**
 * Takes struck-through and invisible words out of a page. Their elements stay, since a struck item still counts in its
 * list and a struck cell still fills its column. `isNoText` elements are no part of the document in any case.
 */
export function takeOutUnseen(document: Document, isNoText: (element: Element) => boolean): Unseen {
  const styleOf = stylesOf(document);
  const unseen: Unseen = { removed: [] };

  function visit(parent: Element | Document, outer: State): void {
    for (const node of parent.children) {
      if (isTag(node) && !isNoText(node)) {
        const state = stateOf(node, styleOf(node), outer);
        if (state.removed && !outer.removed) unseen.removed.push(node);
        if (node.name === "input" && (state.struck || state.invisible)) node.attribs.type = "hidden";
        visit(node, state);
      } else if (isText(node) && node.data.trim() && (outer.struck || outer.invisible || outer.sizeless)) {
        if (hasWords(node.data) && !outer.removed) unseen[outer.struck ? "struck" : "hidden"] = true;
        node.data = STRUCK_MARK;
      }
    }
  }
  visit(document, {});
  return unseen;
}

function stateOf(element: Element, style: Style, outer: State): State {
  const { name, attribs } = element;
  // A page that hides all of itself shows itself again by a script.
  if (name === "html" || name === "body") return outer;
  const isMarkedStruck = STRIKING.has(name) || STRUCK_CLASS.test(attribs.class ?? "");
  const isMarkedHidden = ("hidden" in attribs && !style.display) || HIDDEN_CLASS.test(attribs.class ?? "");
  const isPanel = opensOnClick(element);
  return {
    // A deletion is one however it is drawn. No element can take back the line of one around it.
    struck: outer.struck || name === "del" || (style["text-decoration"] ? isStruck(style) : isMarkedStruck),
    invisible: isPanel ? outer.invisible : (isInvisible(style) ?? outer.invisible),
    sizeless: hasNoSize(style) ?? outer.sizeless,
    removed: outer.removed || (!isPanel && (isMarkedHidden || isRemoved(style))),
  };
}

/** A folded section or a tab is part of the text, though it is shut when the page opens. */
function opensOnClick({ attribs }: Element): boolean {
  const { role, hidden, class: classes = "" } = attribs;
  return role === "tabpanel" || hidden === "until-found" || (PANEL_CLASS.test(classes) && !classes.includes("nav"));
}

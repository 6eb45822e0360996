import type { types } from "@slack/bolt";
import { fittedPieces, messagesOf, withoutAutoLinks } from "../../core/chat/replies/layout.ts";
import {
  type Field,
  inlineText,
  type Paragraph,
  paragraphsOf,
  type Reply,
  TICKED,
} from "../../core/chat/replies/reply.ts";
import { chatPhrase } from "../../core/language/chat-languages.ts";
import { shortened } from "../../core/language/shorten.ts";
import { SLACK_LIMITS } from "./limits.ts";
import { mrkdwn, slackEscaped } from "./markup.ts";

/** One Slack message. */
export type SlackPart = {
  /** For notifications and screen readers. */
  text: string;
  blocks: types.KnownBlock[];
  /** In the first part: the words of the reply's first paragraph, and how many blocks show them. */
  opening?: { words: string; blocks: number };
};

type Piece = { block: types.KnownBlock; size: number };

export const VOTE_ACTION = "vote";

/** The fields of a form, the buttons and the thumbs. */
const MOST_CONTROLS = 8;

/** Counting each block as at least this many characters keeps a message within the number of blocks too. */
const LEAST_SIZE = Math.ceil(SLACK_LIMITS.messageText / (SLACK_LIMITS.blocksPerMessage - MOST_CONTROLS));

export const plain = (text: string): types.PlainTextElement => ({ type: "plain_text", text });

export function renderBlocks(reply: Reply): SlackPart[] {
  const runs = reply.blocks.map((block) => paragraphsOf(block).flatMap(paragraphPieces));
  const messages = messagesOf(runs, SLACK_LIMITS.messageText, (piece) => piece.size);
  const [first] = reply.blocks.flatMap(paragraphsOf);
  const words = first?.parts.map(inlineText).join("") ?? "";
  // Escaping can make one character five ("&amp;"), so the text is cut to a fifth of the limit.
  const summary = slackEscaped(withoutAutoLinks(shortened(words, SLACK_LIMITS.fallbackText / 5)));
  return messages.map((pieces, index) => ({
    text: index === 0 ? summary : "(continued)",
    blocks: [...pieces.map(({ block }) => block), ...(index === messages.length - 1 ? controls(reply) : [])],
    opening: index === 0 ? { words, blocks: runs[0]?.length ?? 0 } : undefined,
  }));
}

function paragraphPieces({ kind, parts }: Paragraph): Piece[] {
  const markUp: typeof mrkdwn = kind === "quote" ? (part) => mrkdwn(part).replaceAll("\n", "\n>") : mrkdwn;
  return fittedPieces(parts, SLACK_LIMITS.sectionText - 1, markUp).map((piece) => {
    const words = kind === "quote" && !piece.startsWith(">") ? `>${piece}` : piece;
    // Without `verbatim`, Slack makes mentions and links of bare words.
    const text = { type: "mrkdwn", text: words, verbatim: true } as const;
    // Without `expand`, Slack folds a long section away behind "Show more", which would show half of a rule.
    const section = { type: "section", text, expand: true } as const;
    return {
      block: kind === "note" ? { type: "context", elements: [text] } : section,
      size: Math.max(words.length, LEAST_SIZE),
    };
  });
}

function controls({ fields = [], buttons = [], answerId, language = "en" }: Reply): types.KnownBlock[] {
  const blocks: types.KnownBlock[] = fields.map(input);
  if (buttons.length > 0) {
    const elements = buttons.map(
      ({ label, action, value, danger }): types.Button => ({
        type: "button",
        text: plain(shortened(label, SLACK_LIMITS.buttonLabel)),
        action_id: action,
        value,
        style: danger ? "danger" : undefined,
      }),
    );
    blocks.push({ type: "actions", elements });
  }
  if (answerId) {
    const thumbs: types.FeedbackButtons = {
      type: "feedback_buttons",
      action_id: VOTE_ACTION,
      positive_button: { text: plain(chatPhrase(language, "helpful")), value: `up:${answerId}` },
      negative_button: { text: plain(chatPhrase(language, "notHelpful")), value: `down:${answerId}` },
    };
    blocks.push({ type: "context_actions", elements: [thumbs] });
  }
  return blocks;
}

function input({ name, label, kind, value }: Field): types.InputBlock {
  const block = { type: "input", block_id: name, optional: true } as const;
  if (kind === "box") {
    const options = [{ text: plain(label), value: TICKED }];
    // Slack demands a label above the box, which has its own.
    return { ...block, label: plain(" "), element: { type: "checkboxes", action_id: name, options } };
  }
  const element = { type: "plain_text_input", action_id: name, multiline: kind === "long" } as const;
  return { ...block, label: plain(label), element: { ...element, initial_value: value || undefined } };
}

/** Puts a key where it can be read back, so that a post can be recognised after a crash. */
export function keyed(blocks: readonly types.KnownBlock[], key: string): types.KnownBlock[] {
  return blocks.map((block, index) => (index === 0 ? { ...block, block_id: key } : block));
}

/** Slack fetches the links in a message unless told not to, and would show a restricted page to the whole channel. */
export const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false, mrkdwn: false } as const;

import { z } from "zod";
import { demand } from "./chat-server.ts";

const plain = (most: number) => z.strictObject({ type: z.literal("plain_text"), text: z.string().min(1).max(most) });
const mrkdwn = z.strictObject({
  type: z.literal("mrkdwn"),
  text: z.string().min(1).max(3000),
  verbatim: z.boolean().optional(),
});
const id = z.string().max(255).optional();
const value = z.string().min(1).max(2000);
const thumb = z.strictObject({ text: plain(75), value });

const Button = z.strictObject({
  type: z.literal("button"),
  text: plain(75),
  action_id: id,
  value: value.optional(),
  style: z.enum(["primary", "danger"]).optional(),
});

const Thumbs = z.strictObject({
  type: z.literal("feedback_buttons"),
  action_id: id,
  positive_button: thumb,
  negative_button: thumb,
});

const Input = z.strictObject({
  type: z.enum(["plain_text_input", "url_text_input", "datepicker", "file_input", "checkboxes"]),
  action_id: id,
  multiline: z.boolean().optional(),
  initial_value: z.string().min(1).max(3000).optional(),
  options: z
    .array(z.strictObject({ text: plain(75), value }))
    .min(1)
    .max(10)
    .optional(),
  max_length: z.number().max(3000).optional(),
  max_files: z.number().min(1).max(10).optional(),
});

const words = z.union([plain(3000), mrkdwn]);

const Block = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("section"), block_id: id, text: words, expand: z.boolean().optional() }),
  z.strictObject({ type: z.literal("header"), block_id: id, text: plain(150) }),
  z.strictObject({ type: z.literal("context"), block_id: id, elements: z.array(words).min(1).max(10) }),
  z.strictObject({ type: z.literal("actions"), block_id: id, elements: z.array(Button).min(1).max(25) }),
  z.strictObject({ type: z.literal("context_actions"), block_id: id, elements: z.array(Thumbs).min(1).max(5) }),
  z.strictObject({
    type: z.literal("input"),
    block_id: id,
    label: plain(2000),
    hint: plain(2000).optional(),
    optional: z.boolean().optional(),
    element: Input,
  }),
]);

const Modal = z.strictObject({
  type: z.literal("modal"),
  callback_id: id,
  title: plain(24),
  close: plain(24).optional(),
  submit: plain(24).optional(),
  blocks: z.array(Block).max(100),
});

export type SlackBlock = z.infer<typeof Block>;
export type SlackModal = z.infer<typeof Modal>;

/** Form fields hold JSON as text. */
export function decoded(field: unknown) {
  return typeof field === "string" ? JSON.parse(field) : field;
}

export function checkedBlocks(field: unknown): SlackBlock[] {
  const { data: blocks, error } = z
    .array(Block)
    .max(50)
    .safeParse(decoded(field) ?? []);
  demand(blocks, `invalid_blocks ${error?.message}`);
  const ids = blocks.flatMap((block) => block.block_id ?? []);
  demand(new Set(ids).size === ids.length, "invalid_blocks");
  demand(shownText(blocks).length <= 13_000, "msg_blocks_too_long");
  return blocks;
}

export function checkedModal(field: unknown): SlackModal {
  const { data: modal } = Modal.safeParse(decoded(field));
  demand(modal && (modal.submit || modal.blocks.every((block) => block.type !== "input")), "invalid_arguments");
  return modal;
}

export function checkedHome(field: unknown): SlackBlock[] {
  const { data: home, error } = z
    .strictObject({ type: z.literal("home"), blocks: z.array(Block).max(100) })
    .safeParse(decoded(field));
  demand(home, `invalid_arguments ${error?.message}`);
  return home.blocks;
}

/** What a form holds when it is sent: `entries` by the blocks' ids, and otherwise what it was shown with. */
export function stateOf(blocks: SlackBlock[], entries: Record<string, unknown>) {
  const values = blocks.flatMap((block) => {
    if (block.type !== "input") return [];
    const { type, action_id = "", initial_value = null, options } = block.element;
    const field = { file_input: "files", datepicker: "selected_date" }[type as string] ?? "value";
    const entry = entries[block.block_id ?? ""] ?? initial_value;
    const held = options ? { selected_options: entry ? options : [] } : { [field]: entry };
    return [[block.block_id, { [action_id]: { type, ...held } }]];
  });
  return { values: Object.fromEntries(values) };
}

function textsOf(blocks: SlackBlock[]) {
  return blocks.flatMap((block) =>
    block.type === "section" || block.type === "header" ? [block.text] : block.type === "context" ? block.elements : [],
  );
}

export function shownText(blocks: SlackBlock[]) {
  return textsOf(blocks)
    .map(({ text }) => text)
    .join("\n");
}

/** The mentions and links that Slack would make of a message. */
export function liveMarkup(blocks: SlackBlock[], fallback: string) {
  const parsed = textsOf(blocks).filter((each) => each.type === "mrkdwn" && !each.verbatim);
  const bare = [fallback, ...parsed.map(({ text }) => text)]
    .join("\n")
    .match(/@(?:channel|here|everyone)|https?:\/\/\S+/g);
  const marked = [...`${shownText(blocks)}\n${fallback}`.matchAll(/<([^<>|]+)[^<>]*>/g)].map(
    ([, target]) => target ?? "",
  );
  return [...marked, ...(bare ?? [])].map((target) => target.replaceAll("&amp;", "&"));
}

/** By label. */
export function buttonsOf(blocks: SlackBlock[]): Record<string, { action_id?: string; value?: string }> {
  const entries = blocks.flatMap((block) => {
    if (block.type === "actions")
      return block.elements.map(({ text, action_id, value }) => [text.text, { action_id, value }]);
    if (block.type !== "context_actions") return [];
    return block.elements.flatMap(({ action_id, positive_button, negative_button }) =>
      [positive_button, negative_button].map(({ text, value }) => [text.text, { action_id, value }]),
    );
  });
  return Object.fromEntries(entries);
}

import { z } from "zod";

/*
 * What is read of an OSCAL catalogue, under the names that its JSON has. Prose is Markdown in JSON and plain lines from
 * XML, and in both a parameter stands in it as "{{ insert: param, ac-1_prm_1 }}".
 */

const text = z.string().optional();
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);

const prop = z.object({ name: z.string(), value: z.coerce.string(), class: text });
const link = z.object({ href: z.string(), rel: text });

const param = z.object({
  id: z.string(),
  label: text,
  props: listOf(prop),
  values: listOf(z.string()),
  constraints: listOf(z.object({ description: text })),
  select: z.object({ "how-many": text, choice: listOf(z.string()) }).optional(),
});

export type Prop = z.infer<typeof prop>;
export type Param = z.infer<typeof param>;

/** A catalogue, a group, a control or a part. They differ only in which of these they have. */
export type Entry = {
  id?: string;
  name?: string;
  class?: string;
  title?: string;
  prose?: string;
  props: Prop[];
  links: z.infer<typeof link>[];
  params: Param[];
  parts: Entry[];
  controls: Entry[];
  groups: Entry[];
};

const entries: z.ZodType<Entry[]> = z.lazy(() => listOf(entry)).default([]);
const entry = z.object({
  id: text,
  name: text,
  class: text,
  title: text,
  prose: text,
  props: listOf(prop),
  links: listOf(link),
  params: listOf(param),
  parts: entries,
  controls: entries,
  groups: entries,
});

export const catalogSchema = entry.extend({ metadata: z.object({ title: text, published: text }).default({}) });

export type OscalCatalog = z.infer<typeof catalogSchema>;

/** An entry and all that is in it. */
export function entriesIn(outer: Entry): Entry[] {
  return [outer, ...[...outer.parts, ...outer.controls, ...outer.groups].flatMap(entriesIn)];
}

/** The value of a property. One without a class is the published form, and the others are for sorting or assessing. */
export function propOf({ props }: { props: Prop[] }, name: string): string | undefined {
  const named = props.filter((each) => each.name === name);
  return (named.find((each) => !each.class) ?? named[0])?.value.trim();
}

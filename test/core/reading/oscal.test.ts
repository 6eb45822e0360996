import { expect, it } from "vitest";
import { read } from "./read.ts";

const label = (value: string) => [
  { name: "label", value: `0${value}`, class: "zero-padded" },
  { name: "label", value },
];
const item = (value: string, prose: string, parts: unknown[] = []) => ({
  name: "item",
  props: label(value),
  prose,
  parts,
});
const catalog = (controls: unknown[]) =>
  JSON.stringify(
    {
      catalog: {
        uuid: "1",
        metadata: { title: "Lighthouse *Controls*" },
        groups: [{ id: "lt", title: "Lights", controls }],
      },
    },
    null,
    1,
  );

const JSON_CATALOG = catalog([
  {
    id: "lt-1",
    title: "Lighting",
    props: label("LT-1"),
    params: [
      { id: "lt-01_odp.01", label: "frequency" },
      {
        id: "lt-01_odp.02",
        select: {
          "how-many": "one-or-more",
          choice: ["by hand", "by a clock set to {{ insert: param, lt-1_prm_3 }} "],
        },
      },
      { id: "lt-1_prm_3", values: ["dusk"] },
    ],
    links: [{ rel: "related", href: "#sg-4.2" }],
    parts: [
      {
        name: "statement",
        parts: [
          item("a.", "Light lamps:", [item("1.", "{{ insert: param, lt-01_odp.01 }} ; and")]),
          { id: "b", ...item("b.", "Trim them {{ insert: param, lt-01_odp.02 }}.") },
        ],
      },
      { name: "guidance", prose: "See [LT-2](#lt-2).\n\nOil *burns*." },
    ],
    controls: [
      {
        id: "lt-1.1",
        title: "Spares",
        props: label("LT-1(1)"),
        parts: [{ name: "statement", prose: "Keep a spare lamp." }],
      },
      {
        id: "lt-1.2",
        title: "Wicks",
        props: [{ name: "status", value: "withdrawn" }],
        links: [{ rel: "incorporated-into", href: "#b" }],
      },
    ],
  },
]);

const XML_CATALOG = `<?xml version="1.0"?><catalog xmlns="http://csrc.nist.gov/ns/oscal/1.0"><metadata><title>Lighthouse <em>Controls</em></title></metadata>
<group id="lt"><title>Lights</title><control id="lt-1"><title>Lighting</title>
<param id="lt-01_odp.01"><label>frequency</label></param>
<param id="lt-01_odp.02"><select how-many="one-or-more"><choice>by hand</choice><choice>by a clock set to <insert type="param" id-ref="lt-1_prm_3"/></choice></select></param>
<param id="lt-1_prm_3"><value>dusk</value></param><prop name="label" value="LT-1"/><link rel="related" href="#sg-4.2"/>
<part name="statement"><part name="item"><prop name="label" value="a."/><p>Light
  lamps:</p><part name="item"><prop name="label" value="1."/><p><insert type="param" id-ref="lt-01_odp.01"/>; and</p></part></part>
<part id="b" name="item"><prop name="label" value="b."/><p>Trim them <insert type="param" id-ref="lt-01_odp.02"/>.</p></part></part>
<part name="guidance"><p>See <a href="#lt-2">LT-2</a>.</p><p>Oil <em>burns</em>.</p></part>
<control id="lt-1.1"><title>Spares</title><prop name="label" value="LT-1(1)"/><part name="statement"><p>Keep a spare lamp.</p></part></control>
<control id="lt-1.2"><title>Wicks</title><prop name="status" value="Withdrawn"/><link rel="incorporated-into" href="#b"/></control>
</control></group></catalog>`;

it.for([
  ["JSON", JSON_CATALOG],
  ["JSON on one line", JSON.stringify(JSON.parse(JSON_CATALOG))],
  ["XML", XML_CATALOG],
])("reads a catalogue in %s as it is published", async ([, text]) => {
  const document = await read(text);
  expect(document).toMatchObject({
    format: "oscal",
    facts: { title: "Lighthouse Controls" },
    verdict: { grade: "confirmed" },
  });
  expect(document.all.map(({ path, kind, number, heading, text }) => [path, kind, number, heading, text])).toEqual([
    ["_1", "division", undefined, "Lights", ""],
    ["LT-1", "control", "LT-1", "Lighting", ""],
    ["LT-1/a", "paragraph", "a", undefined, "Light lamps:"],
    ["LT-1/a/1", "point", "1", undefined, "[Assignment: organization-defined frequency]; and"],
    ["LT-1/b", "paragraph", "b", undefined, "Trim them [Selection (one or more): by hand; by a clock set to dusk]."],
    ["LT-1/_1", "text", undefined, "Guidance", "See LT-2.\nOil burns."],
    ["LT-1/_2", "text", undefined, "Related controls", "SG-4(2)"],
    ["LT-1/1", "paragraph", "1", "Spares", "Keep a spare lamp."],
    ["LT-1/2", "paragraph", "2", "Wicks", "[Withdrawn: Incorporated into LT-1(b).]"],
  ]);
});

it("takes an id out of a label that has the title too, and keeps a control with an id of its own inside another", async () => {
  const inner = {
    id: "x",
    title: "LT.OL-01",
    props: label("LT.OL-01"),
    parts: [{ name: "statement", parts: [item("SR-LT.OL-01.c", "Store oil.")] }],
  };
  const { paths, at } = await read(
    catalog([{ id: "y", title: "Oil", props: label("Oil (LT.OL)"), controls: [inner] }]),
  );
  expect(paths).toEqual(["_1", "LT.OL", "LT.OL-01", "LT.OL-01/c"]);
  expect(at("LT.OL-01").heading).toBeUndefined();
});

it.for([
  ["is an OSCAL profile", '{"profile": {"uuid": "1", "imports": []}}'],
  ["is an OSCAL profile", '<profile xmlns="http://csrc.nist.gov/ns/oscal/1.0"><import href="a"/></profile>'],
  ["is an OSCAL system security plan", '{"$schema": "a", "system-security-plan": {"uuid": "1"}}'],
  ["is OSCAL in YAML", "catalog:\n  uuid: 1\n"],
  ["is not a sound OSCAL catalogue", JSON_CATALOG.slice(0, 400)],
  ["cut short", XML_CATALOG.slice(0, 600)],
  ["catalog.groups.0.controls.0.parts is missing or of the wrong type", catalog([{ parts: 5 }])],
  ["has no text", '{"catalog": {"uuid": "1"}}'],
])("refuses a file that %s", async ([message, text]) => {
  await expect(read(text)).rejects.toThrow(message);
});

import { describe, expect, it } from "vitest";
import { lines, read } from "./read.ts";
import { docx, paragraph } from "./word-file.ts";

const STRUCK = ["Struck-through words were left out."];
const HIDDEN = ["Hidden text was left out."];

describe("a web page", () => {
  const page = (body: string, css = "") =>
    read(`<html><style>${css}</style><h2>Article 1</h2>${body}<h2>Article 2</h2><p>It ends.</p>`);
  const sentence = async (words: string, css?: string) => {
    const { at, warnings } = await page(`<p>Report within ${words} hours.</p>`, css);
    return [at("art1").text, warnings];
  };

  it.for([
    ["<s>48</s> 12", "", STRUCK],
    ["<del>48</del><ins>12</ins>", "", STRUCK],
    ["<strike><b>48</b></strike> 12", "", STRUCK],
    ['<span style="TEXT-DECORATION: underline line-through">48</span> 12', "", STRUCK],
    ['<span class="a">48</span> 12', "<!-- p > .a { text-decoration-line: line-through } -->", STRUCK],
    ['<span class="a">48</span> 12', "@media screen { .a { text-decoration: line-through } } .b { color", STRUCK],
    ['<span class="strikethrough">48</span> 12', "", STRUCK],
    ['<s><span style="text-decoration: none">48</span></s> 12', "", STRUCK],
    ["<span hidden>48</span> 12", "", HIDDEN],
    ['<span class="a">48</span> 12', ".a { display: none }", HIDDEN],
    ['<span style="visibility: hidden">48 <b style="visibility: visible">12</b></span>', "", HIDDEN],
    ['<span style="font-size: 0">48</span> 12', "", HIDDEN],
    ['<span style="position: absolute; left: -9999px">48</span> 12', "", HIDDEN],
    ['<span class="a" style="display: inline">48</span> 12', ".a { display: none !important }", HIDDEN],
    ['<span class="a" id="b">12</span>', "#b { text-decoration: none } .a { text-decoration: line-through }", []],
    [
      '<span class="a">12</span>',
      "@media print { .a { display: none } } .a::before, .a:hover, body { display: none }",
      [],
    ],
    ['<input value="12"><input type="hidden" value="48">', "", []],
    ["<select><option>48<option selected>12</select>", "", []],
    ["<textarea>12</textarea>", "", []],
  ] as const)("shows 12 for %s %s", async ([words, css, warnings]) => {
    expect(await sentence(words, css)).toEqual(["Report within 12 hours.", warnings]);
  });

  it("shows an empty field as a blank, and a tick box as it is ticked", async () => {
    expect(await sentence('<input placeholder="48">')).toEqual(["Report within ____ hours.", []]);
    expect(await sentence('<input type="checkbox" checked> 12 <input type="checkbox"> 48')).toEqual([
      "Report within ☒ 12 ☐ 48 hours.",
      [],
    ]);
  });

  it.for([
    "<p>1. <s>Old rule.</s></p><p>2. New rule.</p>",
    "<ol><li><s>Old rule.</s><li hidden>Unseen.<li>New rule.</ol>",
    "<table><tr><td>1.<td><s>Old rule.</s></table><table><tr><td>2.<td>New rule.</table>",
    "<div>1.</div><div><s>Old rule.</s></div><div>2.</div><div>New rule.</div>",
  ])("does not give a struck paragraph's number to the next: %s", async (body) => {
    expect((await page(body)).at("art1").children).toMatchObject([
      { path: "art1/1", text: "" },
      { path: "art1/2", text: "New rule." },
    ]);
  });

  it("keeps folded sections and hidden footnotes, and says nothing of a hidden menu", async () => {
    const body =
      '<div hidden><nav>Home</nav></div><div class="collapse"><p>Light lamps.<a href="#n"><sup>1</sup></a></p></div><p id="n" hidden>1 At dusk.</p>';
    const { at, warnings } = await page(body, ".collapse { display: none }");
    expect([at("art1").text, at("art1").notes, warnings]).toEqual(["Light lamps.", ["At dusk."], []]);
  });

  it.for(["70", "0"])("repeats a cell with a row span of %s in each row", async (span) => {
    const rows = "<tr><td>Badge<td>Gate".repeat(69);
    const { all } = await page(
      `<table><tr><th>Record<th>Kept<th>Place<tr><td>Film<td rowspan=${span}>A month<td>Quay${rows}<tr hidden><td>Old<td>Row</table>`,
    );
    expect(all.findLast(({ cells }) => cells)?.cells).toEqual(["Badge", "A month", "Gate"]);
  });
});

describe("a Word file", () => {
  const run = (text: string, look = "") => `<w:r><w:rPr>${look}</w:rPr><w:t>${text}</w:t></w:r>`;
  const field = (settings: string) =>
    `<w:r><w:fldChar w:fldCharType="begin"><w:ffData>${settings}</w:ffData></w:fldChar></w:r><w:r><w:instrText>FORM</w:instrText></w:r>`;
  const control = (settings: string, text: string) =>
    `<w:sdt><w:sdtPr>${settings}</w:sdtPr><w:sdtContent>${run(text)}</w:sdtContent></w:sdt>`;
  const deleted = (text: string) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
  const item = (content: string, mark = "") =>
    `<w:p><w:pPr><w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr><w:rPr>${mark}</w:rPr></w:pPr>${content}</w:p>`;
  const file = (body: string) => read(docx(paragraph("Lamps", 0) + body + paragraph("End", 0) + paragraph("It ends.")));

  it.for([
    [run("48", "<w:strike/>") + run("12", '<w:strike w:val="false"/>'), "12", STRUCK],
    [run("48", "<w:dstrike/>") + run("12"), "12", STRUCK],
    [`${deleted("48")}<w:ins>${run("12")}</w:ins>`, "12", STRUCK],
    [run("48", "<w:vanish/>") + run("12"), "12", HIDDEN],
    [field("<w:textInput/>") + run("12"), "12", []],
    [field('<w:ddList><w:result w:val="1"/><w:listEntry w:val="48"/><w:listEntry w:val="12"/></w:ddList>'), "12", []],
    [field('<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>') + run(" 12"), "☒ 12", []],
    [control("", "12"), "12", []],
    [control("<w:showingPlcHdr/>", "Click here to enter text."), "____", []],
  ] as const)("shows what Word does for %s", async ([content, shown, warnings]) => {
    const document = await file(item(run("Report within ") + content + run(" hours.")));
    expect([document.at("art1/1").text, document.warnings]).toEqual([`Report within ${shown} hours.`, warnings]);
  });

  it("counts a struck paragraph, and not one whose deletion is tracked", async () => {
    const body =
      item(run("Struck.", "<w:strike/>")) +
      item(deleted("Deleted."), "<w:del/>") +
      item(run("Joined "), "<w:del/>") +
      item(run("up."));
    expect((await file(body)).at("art1").children).toMatchObject([
      { path: "art1/1", text: "" },
      { path: "art1/2", text: "Joined up." },
    ]);
  });

  it("repeats a cell that is merged down beside one that is merged across, and drops a deleted row", async () => {
    const cell = (text: string, settings = "") => `<w:tc><w:tcPr>${settings}</w:tcPr>${paragraph(text)}</w:tc>`;
    const rows = [
      cell("Film") + cell("Quay") + cell("A month", '<w:vMerge w:val="restart"/>'),
      `<w:trPr><w:del/></w:trPr>${cell("Old") + cell("Row") + cell("", "<w:vMerge/>")}`,
      cell("Badges", '<w:gridSpan w:val="2"/>') + cell("", "<w:vMerge/>"),
    ];
    const { all } = await file(`<w:tbl>${rows.map((row) => `<w:tr>${row}</w:tr>`).join("")}</w:tbl>`);
    expect(all.flatMap(({ cells }) => (cells ? [cells] : []))).toEqual([
      ["Film", "Quay", "A month"],
      ["Badges", "", "A month"],
    ]);
  });
});

describe("Markdown", () => {
  const file = (text: string) => read(lines("## Article 1", text, "## Article 2", "It ends."));

  it.for([
    ["~~48~~ 12", "12", STRUCK],
    ["**~~48~~** 12", "12", STRUCK],
    ["~~forty\neight~~ 12", "12", STRUCK],
    ["<del>48</del> <ins>12</ins>", "12", STRUCK],
    ['<span style="text-decoration: line-through"><span>4</span>8</span> 12', "12", STRUCK],
    ["<span hidden>48</span> 12", "12", HIDDEN],
    ["<!-- was\n\n48 --> 12", "12", []],
    ["~10 to ~12", "~10 to ~12", []],
    ["`~~12~~`", "~~12~~", []],
  ] as const)("shows %j as %j", async ([words, shown, warnings]) => {
    const document = await file(`Report within ${words} hours.`);
    expect([document.at("art1").text, document.warnings]).toEqual([`Report within ${shown} hours.`, warnings]);
  });

  it("does not give a struck paragraph's number to the next, and is known by its tildes alone", async () => {
    const { at } = await read(lines("Article 1", "1. ~~Old rule.~~", "2. New rule.", "Article 2", "It ends."));
    expect(at("art1").children).toMatchObject([
      { path: "art1/1", text: "" },
      { path: "art1/2", text: "New rule." },
    ]);
  });
});

import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { lines, read } from "./read.ts";
import { docx, paragraph } from "./word-file.ts";

const PLAIN = lines(
  "Article 1",
  "Café lamps",
  "1. The keeper’s duties are:",
  "(a) to light;",
  "(b) to clean.",
  "Both are daily.",
  "2. It costs €5.",
  "Article 2",
  "End",
  "That is all.",
);
const tree = async (content: string | Uint8Array) => (await read(content)).provisions;

describe("the same law gives the same tree", () => {
  it("in plain text, which the others are compared with", async () => {
    expect((await read(PLAIN)).paths.join(" ")).toBe("art1 art1/1 art1/1/a art1/1/b art1/1/_1 art1/2 art2");
  });

  it.for([
    ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${PLAIN.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE with a mark", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
    ["UTF-16BE without one", iconv.encode(PLAIN, "utf-16be")],
    ["Windows-1252 with CR", iconv.encode(PLAIN.replaceAll("\n", "\r"), "windows-1252")],
    ["decomposed accents", Buffer.from(PLAIN.normalize("NFD"))],
  ] as const)("in %s", async ([, bytes]) => {
    expect(await tree(bytes)).toEqual(await tree(PLAIN));
  });

  it.for([
    ["windows-1251", "Смотритель маяка обязан зажигать огонь каждый вечер."],
    ["gbk", "灯塔管理员应当每天晚上点亮灯光并且做好记录。"],
    ["shift_jis", "灯台の管理者は毎晩あかりをつけなければならない。"],
  ] as const)("in %s", async ([encoding, text]) => {
    expect((await read(iconv.encode(`Article 1\nLamps\n${text}\nEnd.`, encoding))).at("art1").text).toContain(text);
  });

  it("is refused with too few Chinese characters to tell their code page", async () => {
    await expect(read(iconv.encode("Article 1\nLamps\n蠢菌酚鼎蠢菌酚鼎\nEnd.", "gbk"))).rejects.toThrow(
      "Save it as UTF-8",
    );
  });

  it("in UTF-8 with a byte of Windows-1252 pasted in", async () => {
    const [before = "", after = ""] = PLAIN.split("€");
    expect(await tree(Buffer.concat([Buffer.from(before), Buffer.of(0x80), Buffer.from(after)]))).toEqual(
      await tree(PLAIN),
    );
  });

  it("as Markdown", async () => {
    const markdown = lines(
      "## Article 1 – Café lamps",
      "",
      "1. The **keeper’s** [duties](https://example.org) are:",
      "    (a) to light;",
      "    (b) to clean.",
      "",
      "   Both are daily.",
      "2. It costs &euro;5.",
      "",
      "## Article 2",
      "### End",
      "That is all.",
    );
    expect(await tree(markdown)).toEqual(await tree(PLAIN));
  });

  it("as a web page with numbers in tables, lists and spans", async () => {
    const point = (label: string, text: string) =>
      `<table><tr><td><p>${label}</p></td><td><p>${text}</p></td></tr></table>`;
    const page = `<!doctype html><title>x</title><nav>Home</nav><script>alert(1)</script><h2>Article 1</h2><h3>Café lamps</h3>
      <ol><li>The keeper&rsquo;s duties are:${point("(a)", "to light;")}<div><span>(b) </span><div>to\n clean.</div></div><p>Both are daily.</li>
      <li>It costs €5.</ol><p hidden>Draft<p class="ti-art">Article 2<p><b>End</b><p>That is all.`;
    expect(await tree(page)).toEqual(await tree(PLAIN));
  });

  it("as a Word file with automatic numbers and tracked changes", async () => {
    const changed =
      "<w:p><w:r><w:t>That is </w:t></w:r><w:del><w:r><w:delText>not </w:delText></w:r></w:del><w:ins><w:r><w:t>all.</w:t></w:r></w:ins></w:p>";
    const body = [
      paragraph("Café lamps", 0),
      paragraph("The keeper’s duties are:", 1),
      paragraph("to light;", 2),
      paragraph("to clean.", 2),
      paragraph("Both are daily."),
      paragraph("It costs €5.", 1),
      paragraph("End", 0),
      changed,
    ];
    expect(await tree(docx(body.join("")))).toEqual(await tree(PLAIN));
  });
});

it("a consolidation mark in bold leaves no space behind", async () => {
  const law = await read("<html><h2>Article 1</h2><p>It is (the ‘<b>►M9</b> Union ◄-wide system’).</p>");
  expect(law.at("art1").text).toBe("It is (the ‘Union-wide system’).");
});

describe("footnotes and tables", () => {
  const table = {
    kind: "table",
    columns: ["Breach", "Fine"],
    children: [{ cells: ["Dark lamp", "10²"] }, { cells: ["No oil", "50"] }],
  };
  const expected = { text: "Reply in 30 days.", notes: ["Working days."], children: [table] };

  it("of a web page", async () => {
    const page = `<html><h2>Article 1</h2><p>Reply in 30 days (<a href="#n1"><sup>1</sup></a>).</p><table><tr><th>Breach<th>Fine<tr><td>Dark lamp<td>10<sup>2</sup><tr><td>No oil<td>50</table><p id="n1">(1) Working days.</p>`;
    expect((await read(page)).at("art1")).toMatchObject(expected);
  });

  it("of Markdown", async () => {
    const markdown = lines(
      "# Article 1",
      "Reply in 30 days[^a].",
      "",
      "| Breach | Fine |",
      "|---|--:|",
      "| Dark lamp | 10<sup>2</sup> |",
      "| No oil | 50 |",
      "",
      "[^a]: Working days.",
    );
    expect((await read(markdown)).at("art1")).toMatchObject(expected);
  });

  it("of a Word file", async () => {
    const row = (cells: string[], properties = "") =>
      `<w:tr>${properties}${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;
    const text =
      '<w:p><w:r><w:t>Reply in 30 days</w:t></w:r><w:r><w:footnoteReference w:id="7"/></w:r><w:r><w:t>.</w:t></w:r></w:p>';
    const rows = [
      row(["Breach", "Fine"], "<w:trPr><w:tblHeader/></w:trPr>"),
      row(["Dark lamp", "10²"]),
      row(["No oil", "50"]),
    ];
    const file = docx(
      `${paragraph("Lamps", 0)}${text}<w:tbl>${rows.join("")}</w:tbl>`,
      `<w:footnote w:id="7">${paragraph("Working days.")}</w:footnote>`,
    );
    expect((await read(file)).at("art1")).toMatchObject(expected);
  });

  it("repeat a cell that spans rows in each of them", async () => {
    const page = "<html><h2>Article 1</h2><p>See:</p><table><tr><td rowspan=2>Energy<td>Gas<tr><td>Oil</table>";
    expect((await read(page)).at("art1/_1").children.map((row) => row.text)).toEqual(["Energy | Gas", "Energy | Oil"]);
  });
});

describe("formats that bring their own tree", () => {
  it("USLM keeps its identifiers, references and notes", async () => {
    const law =
      await read(`<?xml version="1.0"?><uscDoc xmlns="http://xml.house.gov/schemas/uslm/1.0"><meta><dc:title>Title 99</dc:title><dc:type>USCTitle</dc:type><docNumber>99</docNumber></meta><main>
      <section identifier="/us/usc/t99/s1"><num value="1">§ 1.</num><heading>Lamps.</heading><subsection identifier="/us/usc/t99/s1/a"><num value="a">(a)</num><chapeau>Under <ref href="/us/usc/t99/s2">section 2</ref>, keepers—</chapeau>
      <paragraph identifier="/us/usc/t99/s1/a/1"><num value="1">(1)</num><content>light lamps,</content></paragraph><continuation>at dusk.</continuation></subsection><sourceCredit>(Invented.)</sourceCredit></section></main></uscDoc>`);
    expect(law.paths).toEqual(["/us/usc/t99/s1", "/us/usc/t99/s1/a", "/us/usc/t99/s1/a/1", "/us/usc/t99/s1/a/_1"]);
    expect(law.at("/us/usc/t99/s1")).toMatchObject({
      kind: "section",
      number: "1",
      heading: "Lamps",
      notes: ["(Invented.)"],
    });
    expect(law.at("/us/usc/t99/s1/a")).toMatchObject({
      text: "Under section 2, keepers—",
      links: [{ target: "/us/usc/t99/s2", text: "section 2" }],
    });
    expect(law).toMatchObject({ format: "uslm", facts: { shortName: "99 USC", jurisdiction: "US" } });
  });

  const akomaNtoso = (document: string) =>
    `<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0">${document}</akomaNtoso>`;
  const numbered = (name: string, number: string, inner: string) =>
    `<${name}><num>${number}</num>${inner}</${name.split(" ")[0]}>`;
  const content = (text: string) => `<content><p>${text}</p></content>`;

  it("an Akoma Ntoso act gets the paths that its PDF would", async () => {
    const meta =
      '<meta><FRBRWork><FRBRdate date="2031-03-04"/><FRBRcountry value="GB-UKM"/></FRBRWork><FRBRlanguage language="eng"/><dc:title>Lamps Act 2031</dc:title></meta>';
    const quoting = `Insert—<mod><quotedStructure>${numbered("section", "9", content("Other law."))}</quotedStructure></mod>`;
    const subsection = numbered(
      "subsection",
      "(1)",
      `<intro><p>Keepers—</p></intro>${numbered("level", "(a)", content("light<authorialNote><p>At dusk.</p></authorialNote>,"))}<wrapUp><p>daily.</p></wrapUp>`,
    );
    const sections =
      numbered("section", "1", `<heading>Lamps</heading>${subsection}`) + numbered("section", "2", content(quoting));
    const schedule = numbered('hcontainer name="schedule"', "SCHEDULE 2", numbered("paragraph", "5", content("Oil.")));
    const law = await read(
      akomaNtoso(`<act>${meta}<body>${numbered("part", "PART 1", sections)}${schedule}</body></act>`),
    );
    expect(law.paths.join(" ")).toBe("pt1 s1 s1/1 s1/1/a s1/1/_1 s2 sch2 sch2/5");
    expect(law.at("s1/1/a")).toMatchObject({ text: "light,", notes: ["At dusk."] });
    expect(law.at("s2").text).toContain("Other law.");
    expect(law.facts).toMatchObject({
      title: "Lamps Act 2031",
      type: "act",
      jurisdiction: "UK",
      language: "en",
      date: "2031-03-04",
    });
  });

  it("an Akoma Ntoso judgment has paragraphs", async () => {
    const body = `<level><heading>Facts</heading>${numbered("paragraph", "1.", content("A lamp failed."))}</level>`;
    const law = await read(
      akomaNtoso(
        `<judgment><header><p><neutralCitation>[2031] EWHC 9 (Ch)</neutralCitation></p></header><judgmentBody><decision>${body}</decision></judgmentBody></judgment>`,
      ),
    );
    expect(law.at("para1").text).toBe("A lamp failed.");
    expect(law.facts).toMatchObject({ type: "judgment", officialNumber: "[2031] EWHC 9 (Ch)" });
  });

  it("JSON Lines gives one provision for each line, empty and repeated ones too", async () => {
    const numbers = [
      "1.",
      "1.1",
      "1.1.1",
      "1.1.1.(1)",
      "1.1.1.(1)",
      "1.1.1.Guidance.2.",
      undefined,
      "Schedule 1",
      "Schedule 1.3.",
      "Article 4",
      "Article 4(2)",
    ];
    const law = await read(
      numbers
        .map((number, index) =>
          JSON.stringify({ id: index < 4 ? index : "same", number, text: index === 2 ? "" : "One.\n(a) two" }),
        )
        .join("\r\n"),
    );
    expect(law.paths.join(" ")).toBe(
      "s1 s1.1 s1.1.1 s1.1.1/1 s1.1.1/1~2 s1.1.1/Guidance/2 _1 sch1 sch1/s3 art4 art4/2",
    );
    expect(law.at("s1.1.1")).toMatchObject({
      id: "2",
      text: "",
      children: [{ text: "One.\n(a) two" }, { id: "same" }, {}],
    });
  });

  it("Legislice's JSON keeps its paths, dates and references", async () => {
    const child = {
      node: "/us/usc/t99/s1/a",
      start_date: "2020-01-02",
      end_date: "2030-01-01",
      text_version: { content: "See section 2." },
      citations: [{ target_uri: "/us/usc/t99/s2", reference_text: "section 2" }],
    };
    const children = [child, "https://example.org/api/v1/us/usc/t99/s1/b/"];
    const law = await read(
      JSON.stringify(
        {
          heading: "Lamps",
          node: "/us/usc/t99/s1",
          start_date: "2013-07-18",
          end_date: null,
          text_version: null,
          children,
        },
        null,
        1,
      ),
    );
    expect(law.at("/us/usc/t99/s1/a")).toMatchObject({
      number: "a",
      text: "See section 2.",
      links: [{ target: "/us/usc/t99/s2", text: "section 2" }],
    });
    expect(law.facts).toMatchObject({ officialNumber: "99 USC 1", from: "2020-01-02", to: "2030-01-01" });
    expect(law.warnings).toEqual([expect.stringContaining("only as links")]);
  });
});

it("a ZIP file that is no Word file is told from one", async () => {
  await expect(read(zipSync({ "a.txt": strToU8("x") }), { fileName: "laws.docx" })).rejects.toThrow(
    "laws.docx is a ZIP archive",
  );
});

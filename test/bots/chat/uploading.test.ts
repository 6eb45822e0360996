import { afterEach, describe, expect, it } from "vitest";
import { zip } from "../../documents/containers.ts";
import { listen } from "../../support/listen.ts";
import { bonusPolicy, dronesAct, ferriesAct, REPORTING } from "./laws.ts";
import { addLaw, PLATFORMS, peopleOn, useOffice } from "./office.ts";

const office = useOffice(({ slack }) => ({
  PINCITE_MAX_FILE_MB: "0.1",
  PINCITE_ALLOWED_HOSTS: new URL(slack.url).host,
}));
const instruments = async () => (await office.app.library.catalog()).instruments;

afterEach(async () => {
  for (const instrument of await instruments()) await office.app.administration.remove("cli", instrument);
});

describe.for(PLATFORMS)("%s", (platform) => {
  const people = peopleOn(office, platform);

  it("adds an attached file with its details, in one message that ends with what was read", async () => {
    const typed =
      'upload name:"Ferry Act" type:act from:"1 January 2020" url:https://laws.example/ferries jurisdiction:EU';
    const edits = people.driver.fake.callsOf(people.driver.methods.edit).length;
    const report = await people.admin({}, typed, { files: { "ferries.md": ferriesAct() } });
    expect(report.text).toMatch(/^Ferry Act: 4 articles/);
    expect(people.driver.fake.callsOf(people.driver.methods.edit).length).toBeGreaterThan(edits + 1);
    expect(await instruments()).toMatchObject([
      {
        type: "act",
        officialUrl: "https://laws.example/ferries",
        tags: { jurisdiction: "EU" },
        versions: [{ from: "2020-01-01", sourceUrl: null }],
      },
    ]);
    expect((await people.ask(people.channel(), REPORTING)).text).toContain("72 hours");
  });

  it("adds the good files around a corrupt one and one that is too large, and names those", async () => {
    const files = {
      "a.md": ferriesAct(),
      "broken.pdf": "%PDF-1.7 nothing",
      "big.txt": "word ".repeat(30_000),
      "b.md": dronesAct(),
    };
    const { text } = await people.admin({}, "", { files });
    expect(text).toMatch(/4 articles.*broken\.pdf was not added.*big\.txt was not added.*over the limit.*2 articles/s);
    expect(await instruments()).toHaveLength(2);
  });

  it("reports each document of an archive by itself, with its verdict", async () => {
    const files = { "laws.zip": zip({ "a.md": ferriesAct(), "b.rtf": "{\\rtf1 x}", "c.md": dronesAct() }) };
    const { text } = await people.admin({}, "", { files });
    expect(text).toMatch(
      /2 added, 0 unchanged, 1 failed.*4 articles.*Followed the numbering.*b\.rtf was not added.*RTF.*2 articles/s,
    );
    expect(await instruments()).toHaveLength(2);
  });

  it("adds nothing for staff, or for a question that has a file with it", async () => {
    const files = { "a.md": ferriesAct() };
    expect((await people.ask({}, "", { files })).text).toContain("Only an admin");
    expect((await people.admin({}, "What does this say about lifejackets?", { files })).text).toContain(
      "did not read the attached file",
    );
    for (const request of ["check whether this draft complies", "add a clause on lifejackets to this draft"]) {
      expect((await people.admin({}, request, { files })).text).toContain("did not read");
    }
    expect(await instruments()).toEqual([]);
    expect((await people.admin({}, "Here is the new one", { files })).text).toContain("4 articles");
  });

  it("takes the terminal's words for adding and editing, but not a sentence that opens with one", async () => {
    const files = { "a.md": ferriesAct() };
    expect((await people.admin(people.channel(), "add up the fines in this draft", { files })).text).toContain(
      "nothing to search",
    );
    expect(await instruments()).toEqual([]);
    await people.admin({}, "add name:Ferries", { files });
    await people.admin({}, 'edit Ferries official-number:"Act 7" alias:Boats alias:"Ships, Small"');
    expect(await instruments()).toMatchObject([
      { name: "Ferries", officialNumber: "Act 7", aliases: ["Boats", "Ships, Small"] },
    ]);
  });

  it("keeps no copy of a file that it could not read", async () => {
    const { text } = await people.admin({}, "", { files: { "broken.pdf": "%PDF-1.7 nothing" } });
    expect(text).toMatch(/broken\.pdf was not added.*corrupt/);
    expect(await office.app.library.db.selectFrom("files").select("hash").execute()).toEqual([]);
  });

  it.for([
    ["upload from:someday", "is not a date"],
    ["upload tag:=sea", '"=sea" is not a tag'],
    ["upload tag:sector", '"sector" is not a tag'],
    ["upload collection:borad", 'no collection "borad"'],
    ["upload name:AI Act", "cannot place"],
    ["upload this to board", "cannot place"],
    ["upload colection:board", "cannot place"],
  ])("refuses %j, and adds nothing", async ([typed = "", reason]) => {
    expect((await people.admin({}, typed, { files: { "a.md": ferriesAct() } })).text).toContain(reason);
    expect(await instruments()).toEqual([]);
  });

  it("fetches an address on an allowed host, and no other on loopback", async () => {
    let asked = 0;
    const other = await listen((_request, response) => response.end(`${asked++}`));
    expect((await people.admin({}, `upload ${other.url}/law.md`)).text).toContain("private or local address");
    expect(asked).toBe(0);
    // Without the token, which only attachments get, this host answers with its sign-in page.
    await people.admin({}, `upload ${office.slack.file("a.md", ferriesAct()).url_private}`);
    expect(office.slack.callsOf("download").at(-1)?.headers.authorization).toBeUndefined();
    expect((await instruments())[0]?.versions[0]?.sourceUrl).toContain(office.slack.url);
  });

  it("says how to upload when it is given nothing to fetch", async () => {
    expect((await people.admin({}, "upload laws.example/a.pdf")).text).toContain("Or give an address");
  });

  it("makes a collection with a name of several words", async () => {
    expect((await people.admin({}, "collection create HR Policies")).text).toContain("hr-policies is open");
  });

  it("asks where a file goes in a channel that uses a restricted collection", async () => {
    const room = people.channel();
    await people.admin({}, "collection create board");
    await people.admin({}, "collection restrict board");
    await people.admin(room, "scope board");
    expect((await people.admin(room, "upload https://laws.example/a.pdf")).text).toContain("Say where the file goes");
    await people.admin({}, "upload collection:board", { files: { "bonus.md": bonusPolicy() } });
    expect((await people.ask(room, "list")).text).toContain("1 document");
  });

  it("removes only once an admin has confirmed", async () => {
    await addLaw(office, ferriesAct(), { name: "Ferry Act" });
    const room = people.channel();
    const answer = await people.ask(room, REPORTING);
    await people.press(await people.admin(room, "remove Ferry Act"), "Cancel", "admin");
    expect(people.driver.seen().at(-1)).toMatchObject({ text: "Nothing was removed.", buttons: [] });
    const question = await people.admin(room, "remove Ferry Act");
    expect((await people.only(people.press(question, "Remove", "staff"))).text).toContain("Only an admin");
    expect(await instruments()).toHaveLength(1);
    await people.press(question, "Remove", "admin");
    expect(await instruments()).toEqual([]);
    expect((await people.only(people.press(answer, "Show full text"))).text).toContain("removed from the library");
  });

  it("edits an instrument and the day from which a provision applies, and answers say so", async () => {
    await addLaw(office, ferriesAct(), { name: "Ferry Act", from: "2020-01-01" });
    expect((await people.admin({}, "edit Ferry Act status:lapsed")).text).toContain("is not one of");
    await people.admin({}, "edit Ferry Act Article 2(1) applies:2999-01-01");
    expect((await people.ask(people.channel(), REPORTING)).text).toContain("1 January 2999");
    await people.admin({}, "edit Ferry Act Article 2(1) applies:none");
    await people.admin({}, "edit Ferry Act status:draft aliases:FSR tag:sector=sea");
    expect(await instruments()).toMatchObject([{ status: "draft", aliases: ["FSR"], tags: { sector: "sea" } }]);
    const { text } = await people.ask(people.channel(), REPORTING);
    expect(text).toContain("draft");
    expect(text).not.toContain("2999");
  });
});

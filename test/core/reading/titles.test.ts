import { describe, expect, it } from "vitest";
import { factsOfCover } from "./cover.ts";

const BEACON_ACT = "1. This Act may be cited as the Harbour Beacon Safety Act.";

describe("titles and names", () => {
  // biome-ignore format: a cover to a line
  it.for([
    ["*2.5 Official Gazette | *1.8 Ministry of Harbours | *1.2 Lighthouse Keepers Act 2031", {}, "Lighthouse Keepers Act 2031", "Lighthouse Keepers Act"],
    ["*2.2 Harbour Committee on Lamp Supervision | *2.2 Principles for sound lamp keeping | January 2031", {}, "Principles for sound lamp keeping", "Principles for sound lamp keeping"],
    ["HBA/GL/2031/14 | *2.4 Final report | *1.5 Guidelines on lamp risk", {}, "Guidelines on lamp risk", "Guidelines on lamp risk"],
    ["*1.8 Code of Practice on the | *1.8 Keeping of Harbour | *1.8 Lamps | *1.2 Version 2.1", {}, "Code of Practice on the Keeping of Harbour Lamps", "Code of Practice on the Keeping of Harbour Lamps"],
    ["*2.0 Lamp Safety Act | *2.0 2031 | * CHAPTER 9", {}, "Lamp Safety Act 2031", "Lamp Safety Act"],
    [`H.B. No. 4 | * AN ACT | relating to lamps. | BE IT ENACTED BY THE LEGISLATURE OF THE STATE OF OHIO: | ${BEACON_ACT}`, {}, "Harbour Beacon Safety Act", "HBSA"],
    ["* AN ACT | To amend title 33.", { body: "SHORT TITLE. This Act may be cited as the ‘‘Buoy Act of 2031’’." }, "Buoy Act of 2031", "Buoy Act"],
    ["* AN ACT | relating to lamps.", { body: "This chapter shall be known and may be cited as the “Ohio Lamp Keeper Act.”" }, "Ohio Lamp Keeper Act", "OLKA"],
    ["* NOTIFICATION", { body: "These rules may be called the Lamps (No. 2) Rules, 2031 and shall come into force at once." }, "Lamps (No. 2) Rules, 2031", "Lamps (No. 2) Rules"],
    ["*1.5 Staatsblad van het Koninkrijk der Nederlanden", { language: "nl", body: "Deze wet wordt aangehaald als: Wet op de vuurtorens." }, "Wet op de vuurtorens", "Wet op de vuurtorens"],
    ["*1.8 Maritime Lighthouse Registration and Electronic Beacons Certification Act | S.C. 2031, c. 5", {}, "Maritime Lighthouse Registration and Electronic Beacons Certification Act", "MLREBCA"],
    ["*2.2 Harbour Lamp Industry (HLI) | *2.7 Wick Safety Standard | *2.2 Requirements", { heads: ["Harbour Lamp Industry (HLI) Wick Safety Standard, v3.2"] }, "Harbour Lamp Industry (HLI) Wick Safety Standard", "HLI WSS"],
    ["*3.0 The HBA Lampkeeping Framework (LKF) 2.0", {}, "The HBA Lampkeeping Framework (LKF) 2.0", "HBA LKF"],
    ["*1.4 HBA Special Publication 900-17 | *1.2 Revision 2 | *2.6 Protecting Lamps in Remote Places", {}, "Protecting Lamps in Remote Places", "HBA SP 900-17"],
    ["*2.4 Guideline | Title | Guideline L-23 – Lamp Risk | Date | 4 March 2031", {}, "Guideline L-23 – Lamp Risk", "Guideline L-23"],
    ["* MASTER CIRCULAR | * To, | * All Keepers | * Subject: Master Circular for Lamp Keepers", {}, "Master Circular for Lamp Keepers", "Master Circular for Lamp Keepers"],
    ["*2.0 Acme Ltd | *1.6 Lamp Handling Policy | Name | Ann Keeper | Title | Chief Keeper", {}, "Lamp Handling Policy", "Lamp Handling Policy"],
    ["*2.4 Table of Contents", { fileTitle: "Lamp Keeping Handbook" }, "Lamp Keeping Handbook", "Lamp Keeping Handbook"],
    ["*1.6 Lamp Handling Policy", { fileTitle: "Microsoft Word - policy template.docx" }, "Lamp Handling Policy", "Lamp Handling Policy"],
    ["*1.5 Code des phares | *1.5 Partie législative | *1.5 Livre Ier : Des lampes", { language: "fr" }, "Code des phares", "Code des phares"],
    ["*1.5 Leuchtfeuergesetzbuch (LFGB) | Ausfertigungsdatum: 04.03.2031", { language: "de" }, "Leuchtfeuergesetzbuch (LFGB)", "LFGB"],
    ["*1.9 Presidência da República | * LEI Nº 19.001, DE 4 DE MARÇO DE 2031 | Lei Geral dos Faróis Costeiros (LGFC).", { language: "pt" }, "Lei Nº 19.001, de 4 de Março de 2031: Lei Geral dos Faróis Costeiros (LGFC)", "LGFC"],
    ["*2.0 Decreto 900 | * FIJA EL TEXTO REFUNDIDO DE LA LEY DE FAROS", { language: "es" }, "Decreto 900: Ley de Faros", "Ley de Faros"],
    ["* DENİZ FENERLERİNİN KORUNMASI KANUNU | Kanun Numarası : 9001", { language: "tr" }, "Deniz Fenerlerinin Korunması Kanunu", "Deniz Fenerlerinin Korunması Kanunu"],
    ["QUỐC HỘI | * BỘ LUẬT | * HẢI ĐĂNG", { language: "vi", body: "Quốc hội ban hành Bộ luật Hải đăng." }, "Bộ luật Hải đăng", "Bộ luật Hải đăng"],
    ["*1.5 全国人民代表大会常务委员会 | *1.5 中华人民共和国 | *1.5 灯塔管理法 | 目录", { language: "zh" }, "中华人民共和国灯塔管理法", "中华人民共和国灯塔管理法"],
    ["* 灯台利⽤規約 | 本規約は灯台の利用を定めます。", { language: "ja" }, "灯台利用規約", "灯台利用規約"],
    ["* UNDANG-UNDANG REPUBLIK INDONESIA | * NOMOR 9 TAHUN 2031 | * TENTANG | * MERCU SUAR", { language: "id" }, "Undang-Undang Republik Indonesia Nomor 9 Tahun 2031 Tentang Mercu Suar", "Undang-Undang Republik Indonesia Nomor 9 Tahun 2031"],
    ["*1.6 Prudential Standard LPS 234 | *1.6 Lamp Security", {}, "Prudential Standard LPS 234: Lamp Security", "Prudential Standard LPS 234"],
    ["*1.3 INTERNATIONAL STANDARD | *1.3 ISO/IEC 99001:2031 | *1.8 Lamps — Wick management systems — Requirements", {}, "Lamps — Wick management systems — Requirements", "ISO/IEC 99001"],
    ["* FAROS COSTEROS | * Ley 29.001 | * Disposiciones generales. Sanciones. | * Ley de Faros Costeros", { language: "es" }, "Ley 29.001: Ley de Faros Costeros", "Ley de Faros Costeros"],
    ["*1.4 Bundesgesetz | *1.4 über die Leuchtfeuer | *1.2 (Leuchtfeuergesetz, LFG)", { language: "de" }, "Bundesgesetz über die Leuchtfeuer (Leuchtfeuergesetz, LFG)", "LFG"],
    ["* USTAWA | z dnia 4 marca 2031 r. | * o latarniach morskich i ich ochronie", { language: "pl" }, "Ustawa z dnia 4 marca 2031 r. o latarniach morskich i ich ochronie", "Ustawa o latarniach morskich i ich ochronie"],
    ["* NEW YORK STATE | * DEPARTMENT OF HARBOURS | * 99 NYCRR 500 | * LAMP REQUIREMENTS FOR PIERS", {}, "Lamp Requirements for Piers", "99 NYCRR 500"],
    ["* Proposal for a | * REGULATION ON LAMPS (HARBOUR LAMPS ACT) AND AMENDING CERTAIN ACTS", {}, "Proposal for a Regulation on Lamps (Harbour Lamps Act) and Amending Certain Acts", "Harbour Lamps Act (draft)"],
    ["*1.4 LAW OF GEORGIA | *1.4 ON LIGHTHOUSE PROTECTION", {}, "Law of Georgia on Lighthouse Protection", "Law of Georgia on Lighthouse Protection"],
    ["*2.0 Lamps Act 2031 | *1.4 Explanatory Notes", {}, "Lamps Act 2031: Explanatory Notes", "Lamps Act 2031: Explanatory Notes"],
  ] as const)("reads %s", ([cover, more, title, shortName]) => {
    expect(factsOfCover(cover, more)).toMatchObject({ title, shortName });
  });

  // biome-ignore format: a cover to a line
  it.for([
    ["*1.4 HBA Special Publication 900-17 | *1.2 Revision 2 | *2.6 Protecting Lamps", ["SP 900-17", "HBA 900-17", "SP 900-17 Rev. 2"]],
    ["HBA/GL/2031/14 | *1.5 Guidelines on lamp risk", ["HBA/GL/2031/14"]],
    ["*1.6 Prudential Standard LPS 234 | *1.6 Lamp Security", ["LPS 234"]],
    ["* LOV nr 900 af 04/03/2031 | *1.5 Lov om fyr", ["Lov nr 900", "fyrloven"]],
    ["*1.6 Feuergesetz für die Bundesrepublik Deutschland", ["Feuergesetz"]],
    ["*2.0 Acme Ltd | *1.6 Keeper Handbook", ["Acme Keeper Handbook"]],
    ["*2.0 Pier Manual | *1.6 Wick Trimming Duties", ["Pier Manual: Wick Trimming Duties"]],
    ["*2.0 中华人民共和国灯塔法", ["灯塔法"]],
    ["*1.8 Marine Lamps Act | *1.8 Loi sur les lampes marines", ["Loi sur les lampes marines"]],
  ] as const)("gives %s its other names", ([cover, names]) => {
    expect(factsOfCover(cover).names).toEqual(expect.arrayContaining([...names]));
  });

  it.for(["*2.4 Final report", "*2.0 Policy", "* AN ACT", "*2.0 Ministry of Harbours | 4 March 2031"])(
    "gives no name to %s",
    (cover) => {
      expect(factsOfCover(cover).names).toEqual([undefined]);
    },
  );

  it("takes no name that belongs to a subject or to another law", () => {
    expect(factsOfCover("*2.0 Guidance on Lamp Keeper Checks (LKC)").names).not.toContain("LKC");
    expect(factsOfCover("*2.0 Colorado Candle Pricing Act").names).not.toContain("CCPA");
    const paper = factsOfCover("*2.0 Guide to keeping lamps", { body: `${"Lamps. ".repeat(2000)}${BEACON_ACT}` });
    expect(paper.names.join()).not.toContain("Beacon");
    const notice = factsOfCover("HBA Notice 626 | * NOTICE TO KEEPERS | * HARBOURS ACT 2031 | * TRIMMING OF WICKS");
    expect(notice.title).toBe("HBA Notice 626: Trimming of Wicks");
    expect(notice.names.filter((name) => !name?.startsWith("HBA Notice 626"))).toEqual([]);
  });
});

describe("judgments", () => {
  // biome-ignore format: a cover to a line
  it.for([
    ["*1.8 HIGH COURT OF AUSTRALIA | * Wick v Lamps Limited | * [2031] HCA 9 | * Date of Hearing: 1 March 2031 | * Date of Judgment: 4 June 2031", "Wick v Lamps Limited", "AU", "[2031] HCA 9"],
    ["Neutral Citation Number: [2031] EWHC 9 (Ch) | Date: 4 June 2031 | * Between : | * ANN WICK Claimant | * - and - | * (1) LAMPS LIMITED | * (2) BUOYS PLC Defendants | Hearing date: 1 March 2031", "Ann Wick v Lamps Limited", "UK", "[2031] EWHC 9 (Ch)"],
    ["*1.5 SUPREME COURT OF THE UNITED STATES | * WICK v. LAMPS INC. | No. 30–12. Argued March 1, 2031—Decided June 4, 2031", "Wick v. Lamps Inc.", "US", undefined],
    ["*1.5 SUPREME COURT OF CANADA | Citation: Wick v. Lamps Inc., 2031 SCC 9 | Appeal Heard: March 1, 2031 | Judgment Rendered: June 4, 2031", "Wick v. Lamps Inc.", "CA", "2031 SCC 9"],
  ] as const)("names and dates %s", ([cover, title, jurisdiction, officialNumber]) => {
    expect(factsOfCover(cover)).toMatchObject({ type: "judgment", title, jurisdiction, officialNumber, date: "2031-06-04" });
  });

  it("leaves the date empty when only the hearing has one", () => {
    expect(factsOfCover("[2031] UKSC 9 | * Wick v Lamps Ltd | * Heard on | * 1 March 2031").date).toBeUndefined();
  });

  it("gives a press summary no official number", () => {
    expect(factsOfCover("*1.5 Press Summary | * Wick v Lamps Ltd | [2031] UKSC 9").officialNumber).toBeUndefined();
  });
});

describe("jurisdictions and dates", () => {
  // biome-ignore format: a cover to a line
  it.for([
    ["* Decreto 9001/2031 | Apruébase la reglamentación de los faros.", { language: "es" }, undefined],
    ["* BOLETÍN OFICIAL DE LA REPÚBLICA ARGENTINA | * Decreto 9001/2031", { language: "es" }, "AR"],
    ["* BOLETÍN OFICIAL DEL ESTADO | * Ley 9/2031, de 4 de marzo, de Faros", { language: "es" }, "ES"],
    ["* Parliament of Georgia | *1.5 Lighthouse Act 2031", {}, "GE"],
    ["*1.5 Lighthouse Act | BE IT ENACTED BY THE GENERAL ASSEMBLY OF GEORGIA:", {}, "US-GA"],
    ["*1.5 Georgia Lighthouse Act 2031", {}, undefined],
    ["*1.5 Republic of Cuba Lamp Sanctions Act | Be it enacted by the Senate and House in Congress assembled,", {}, "US"],
    ["*1.8 LAWS OF KENYA | *1.5 Lamps Act", {}, "KE"],
    ["*1.5 Lamps Act 2031", { body: "No lamp is sent outside Singapore. ".repeat(3) }, "SG"],
    ["*1.5 Guide to lamps", { heads: ["https://lamps.gov.au/guide"] }, "AU"],
    ["*1.5 Guide to lamps | Keepers in France and the Republic of Ireland use them every night.", {}, undefined],
    ["*1.5 Convention on Lamps | * Republic of Austria | * Kingdom of Norway", {}, undefined],
  ] as const)("places %s", ([cover, more, jurisdiction]) => {
    expect(factsOfCover(cover, more).jurisdiction).toBe(jurisdiction);
  });

  it.for([
    ["*1.5 Lamp Policy | 4 March 2031", { date: "2031-03-04" }],
    ["*1.5 Lamp Policy | (Last updated March 4, 2031)", {}],
    ["*1.5 Lamp Policy | Date: 03/04/2031", {}],
    ["*1.5 Lamps Act 2020 | Compilation date: | 4 March 2031", { from: "2031-03-04" }],
    ["*1.5 Lamps Act | Current to June 1, 2031 | Last amended on March 4, 2031", { from: "2031-03-04" }],
  ] as const)("dates %s", ([cover, dates]) => {
    const { date, from } = factsOfCover(cover);
    expect({ date, from }).toEqual(dates);
  });
});

describe("texts that are not in force", () => {
  const REGISTER = "* 14 CFR Part 99 | * RIN 2120–AA99 | * Lamps on Airfields | AGENCY: Lamp Administration.";

  // biome-ignore format: a cover to a line
  it.for([
    ["*1.5 Lamp Directions", { stamps: ["Withdrawn"] }, "withdrawn"],
    ["*1.5 Lamp Policy", { stamps: ["D R A F T"] }, "draft"],
    ["*1.5 Lamp Guidance", { heads: ["Draft — Not for Implementation"] }, "draft"],
    ["*1.5 Lamp Standard | *1.2 Initial Public Draft", {}, "draft"],
    ["*1.5 Lamp Policy | Owner | Ann | Version | 2 | Pages | 9 | Status | Draft", {}, "draft"],
    ["*2.0 Consultation Paper | *1.5 Guidelines on lamps", {}, "draft"],
    ["*1.5 Draft Lamp Rules, 2031", {}, "draft"],
    ["*1.5 灯塔管理条例（征求意见稿）", {}, "draft"],
    ["*1.5 Proposal for a Regulation on lamps", {}, "proposed"],
    ["*1.5 Proyecto de Ley de Faros", {}, "proposed"],
    [`*2.0 H. R. 9001 | *2.0 A BILL | To light lamps. | ${BEACON_ACT}`, {}, "proposed"],
    ["*2.0 Harbour Lamps Bill [HL]", {}, "proposed"],
    [`${REGISTER} | ACTION: Notice of proposed rulemaking.`, {}, "proposed"],
    ["*1.5 Lamp Guidance | This guidance was withdrawn on 4 March 2031.", {}, "withdrawn"],
    ["*1.5 [Withdrawn] Lamp Guidance", {}, "withdrawn"],
    ["* LOV nr 900 af 04/03/2031 (Historisk) | *1.5 Lov om fyr", {}, "repealed"],
    [`${REGISTER} | ACTION: Final rule. | SUMMARY: This follows a notice of proposed rulemaking.`, {}, undefined],
    ["*1.5 Draft Beer Regulations 2031", {}, undefined],
    ["*1.5 Bank Draft Policy", {}, undefined],
    ["*1.5 Lamp Keepers Bill of Rights Act 2031", {}, undefined],
    ["*1.5 Lamps (Withdrawal) Act 2031", { heads: ["Section 5 [Repealed]"] }, undefined],
    ["*1.5 Lamp Policy | * Version history | 0.1 | Draft | 1.0 | Approved", {}, undefined],
    ["*1.5 Lamp Policy | This policy is superseded when a new one is approved.", {}, undefined],
    ["*1.5 Lamp Standard | Supersedes: Lamp Standard 2029 (withdrawn)", {}, undefined],
    ["*1.5 Lamp Rules, 2031 | Whereas a draft of these rules was published, they are now made.", {}, undefined],
    [`* Senate Bill No. 12 | * A BILL | Approved by Governor March 4, 2031 | ${BEACON_ACT}`, {}, undefined],
  ] as const)("marks %s %j", ([cover, more, status]) => {
    expect(factsOfCover(cover, more).status).toBe(status);
  });

  it("keeps a bill from the name, and a proposed rule from the number, of the law that it would make", () => {
    expect(factsOfCover(`*2.0 A BILL | ${BEACON_ACT}`).shortName).toBe("Harbour Beacon Safety Act (draft)");
    const rows = ["47001 Federal Register / Vol. 96, No. 9 / Tuesday, March 4, 2031 / Proposed Rules"];
    const rule = factsOfCover(`${REGISTER} | ACTION: Proposed rule.`, { rows });
    expect(rule).toMatchObject({ title: "Lamps on Airfields", shortName: "96 FR 47001", officialNumber: undefined });
    expect(rule.names.join()).not.toContain("CFR");
  });
});

describe("numbers on a cover", () => {
  it("join the initials of a title that is only a kind and its issuer", () => {
    const cover = "* PERATURAN BADAN MERCU SUAR | NOMOR 7 TAHUN 2031 | TENTANG | LAMPU PELABUHAN";
    expect(factsOfCover(cover, { language: "id" }).names).toContain("PBMS 7/2031");
  });

  it("name a state court's judgment, with its parties", () => {
    const facts = factsOfCover("* 2031 WY 4 | OFFICE OF LAMPS, | Complainant, | v. | ANN WICK, | Respondent.");
    expect(facts).toMatchObject({ title: "Office of Lamps v Ann Wick", shortName: "2031 WY 4", jurisdiction: "US-WY" });
  });
});

describe("the line under a title", () => {
  it("gives its abbreviation, or the kind that it lacks", () => {
    expect(factsOfCover("*1.4 Loi fédérale sur les phares | * (LPha)", { language: "fr" }).names).toContain("LPha");
    const { names } = factsOfCover("*1.6 О маяках и буях | Закон Республики от 2 июля 2031 года", { language: "ru" });
    expect(names).toContain("Закон о маяках и буях");
  });

  it("may join a party's two roles with a dash", () => {
    const cover = "United States Court of Appeals | Ann Wick, | Plaintiff—Appellant, versus | Tallow Company,";
    expect(factsOfCover(cover).title).toBe("Ann Wick v Tallow Company");
  });
});

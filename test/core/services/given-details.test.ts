import { expect, it } from "vitest";
import { typedDetails, typedEdit } from "../../../core/chat/typed-details.ts";
import { takeOptions } from "../../../core/chat/typed-options.ts";
import { parseDetails, parseEdit } from "../../../core/services/given-details.ts";

const optionsIn = (typed: string) => takeOptions(typed, () => true).options;

it("reads the same details from flags, a request and chat", () => {
  const details = { type: "act", from: "2020-03-01", tags: { jurisdiction: "EU", owner: "a=b" } };
  expect(parseDetails({ type: "Act", from: "1 March 2020", tag: ["jurisdiction=EU", "Owner = a=b"] })).toEqual(details);
  expect(parseDetails(details)).toEqual(details);
  expect(typedDetails(optionsIn('type:Act from:"1 March 2020" jurisdiction:EU tag:Owner=a=b'))).toEqual(details);
});

it("clears a value that is empty, or in chat is none", () => {
  const cleared = { url: null, officialNumber: null, aliases: [], applies: { art1: "" }, tags: { owner: "" } };
  expect(parseEdit({ url: "", officialNumber: "", aliases: [""], applies: { art1: "" }, tag: "owner=" })).toEqual(
    cleared,
  );
  expect(parseEdit(cleared)).toEqual(cleared);
  expect(typedEdit(optionsIn("url:none number:none aliases:none applies:none tag:owner="), "art1")).toEqual(cleared);
});

it.for([
  [{ tag: "=x" }, "is not a tag"],
  [{ from: "someday" }, "is not a date"],
  [{ repealedOn: "03/04/2024" }, "3 April 2024 or 4 March 2024"],
  [{ applies: { art1: "soon" } }, "is not a date"],
  [{ url: "javascript:alert(1)" }, "not an http or https address"],
] as const)("refuses %j", ([given, reason]) => {
  expect(() => parseEdit(given)).toThrow(reason);
});

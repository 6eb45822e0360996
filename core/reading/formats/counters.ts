import { romanNumeral } from "../../language/roman.ts";

/** An automatic list's number as it is shown. `type` is as in HTML: "1", "a", "A", "i" or "I". */
export function counterText(value: number, type: string): string {
  if (value < 1 || value > 3999 || !/^[aAiI]$/.test(type)) return String(value);
  const letters = String.fromCharCode(65 + ((value - 1) % 26)).repeat(Math.ceil(value / 26));
  const text = type.toLowerCase() === "a" ? letters : romanNumeral(value);
  return type === type.toUpperCase() ? text : text.toLowerCase();
}

/** What a file holds that is not its text. A reader sets these as it passes over such words. */
export type LeftOut = { struck?: boolean; hidden?: boolean };

/** Stands for a field that nobody filled in, so that the sentence around it does not read as whole. */
export const BLANK_FIELD = "____";

/** One sentence for the uploader, however much was left out. */
export function leftOutWarnings({ struck, hidden }: LeftOut): string[] {
  if (struck) return [`Struck-through words ${hidden ? "and hidden text " : ""}were left out.`];
  return hidden ? ["Hidden text was left out."] : [];
}

export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

export function tickBox(isTicked: boolean): string {
  return isTicked ? "☒" : "☐";
}

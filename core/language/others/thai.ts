import type { Language } from "../language.ts";

export const THAI: Language = {
  code: "th",
  detectedAs: "tha",
  units: { typed: { chapter: "หมวด", subpart: "ส่วนที่", article: "ข้อ", section: "มาตรา" }, printed: {} },
  cues: { contentsHeading: [/สารบัญ/], page: [/หน้า/] },
};

export function withoutAccents(word: string): string {
  if (!/[^ -~]/.test(word)) return word;
  return word
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
}

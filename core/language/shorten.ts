/** At most `most` characters, ending in "…" if it was longer. */
export function shortened(words: string, most: number): string {
  return words.length <= most ? words : `${words.slice(0, cutPoint(words, most - 1)).trimEnd()}…`;
}

/**
 * Where to cut so that at most `most` characters come first: after a space if one is near, never inside a character.
 */
export function cutPoint(words: string, most: number): number {
  if (words.length <= most) return words.length;
  const head = words.slice(0, most);
  const gap = Math.max(head.lastIndexOf(" "), head.lastIndexOf("\n")) + 1;
  if (gap > most / 2) return gap;
  return /[\ud800-\udbff]$/.test(head) ? most - 1 : most;
}

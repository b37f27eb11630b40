// Any bytes are valid Windows-1252, so a guess that they are is checked here. Text in another code page turns into words
// that no Western language has.

const WORD = /[A-Za-z]*[\x80-\uffff][A-Za-z\x80-\uffff]*/y;
const MISREAD_UTF8 = /[ÂÃ][\xa0-\xbf]|â€/;

const SIGNS_OF_OTHER_PAGES = [
  /[\x80-\x9f]/, // codes that Windows-1252 does not use
  /[a-z]{2}(?![ØÅ])[À-ÖØ-ÞŠŒŽŸ]|Ÿ[a-z]|[A-Z][ŠŽ][a-z]/, // a capital inside a word
  /\p{L}[‚ƒ„†‡ˆ‰‹˜›¡¢£¤¥¦§¨¬¯¶¸¹¼½¾¿”]\p{Ll}/u, // a sign inside a word
  /[a-z]{2}[ˆ¹¥¤¾]$|[a-ln-z]³[a-z]|^[£¥¼¾¯ˆ‡][a-zà-ÿ]{2}/, // the same at its ends, where Polish has its ą and Ł
  /[ìù]\p{L}|\p{L}{2}ò[aeiou]|^È[aeiouà-ÿ]/u, // Italian and French have these only at the end
  /ø[áí]|[áí]ø|[PpTt]ø[ei](?![rn])|[íá]è|è[íá]/, // Czech ř and č
  /^Kè$|[b-df-hj-np-tv-z][mn]ì$|[a-z]{2}[dkvz]ù$|[^r]eò$|^Pøe[a-z]{2}/, // Czech Kč, and a last ě, ů or ň
  /[a-z]iæ$|iæ[aeu]|[a-z]{2}iè$/, // the ić and ič of the Balkans
  /[aeiouy]ñ(?:[b-df-hj-np-tv-z]|$)/, // Polish ń, where Spanish has a vowel to follow
  /[aeiou]º[aeiot]|^ª[aeiot]|ãu/, // Romanian ş and ă
  /[b-df-hj-np-tv-xz]š[bdfghmnrsß]|[Kk]šl/, // Mac Roman's ö
  /(?:[a-z]|^)œ[b-df-hj-np-tv-z]|^Œ[b-df-hj-np-tv-z]/, // Polish ś
];

function isWestern(word: string): boolean {
  // Other alphabets turn into runs of accented letters and signs.
  const hasLongRun = word.match(/[\x80-\uffff]{4,}/g)?.some((run) => new Set(run).size >= 4);
  if (hasLongRun || /^[À-ÿ]{3,}$/.test(word) && !/[ðþÞ]/.test(word)) return false;
  const parts = word.split(/[\xa0–—’]/);
  return parts.every((part) => !SIGNS_OF_OTHER_PAGES.some((sign) => sign.test(part)));
}

/** A word that is Western by itself, but not beside the file's other words. */
function findOutOfPlace(words: readonly string[]): string | undefined {
  const find = (sign: RegExp): string | undefined => words.find((word) => sign.test(word));
  // Turkish ı, ş and ğ turn into ý, þ and ð, which Icelandic never has without its other letters.
  const turkish = find(/[áéíóúæ]/i) ? undefined : find(/ý.|.þ|^Ý/);
  // Czech ě turns into ì, and Italian has none of Czech's other letters, but it has à.
  const czech = find(/[áíýšž]/i) && !find(/à/) ? find(/[bmnpt]ì$/) : undefined;
  // Hungarian ő turns into õ, which Portuguese has only before e, and Estonian without acute accents.
  const hungarian = find(/[áéíóú]/i) && !find(/[äã]/) ? find(/õ(?!e)/) : undefined;
  return turkish ?? czech ?? hungarian;
}

/** Each word with a character beyond ASCII, and where it first stands. */
function findAccentedWords(text: string): Map<string, number> {
  const words = new Map<string, number>();
  const accent = /[\x80-\uffff]/g;
  for (let match = accent.exec(text); match; match = accent.exec(text)) {
    let start = match.index;
    while (start > 0 && /[A-Za-z]/.test(text[start - 1])) start--;
    WORD.lastIndex = start;
    const [word] = WORD.exec(text)!;
    if (!words.has(word)) words.set(word, start);
    accent.lastIndex = start + word.length;
  }
  return words;
}

/** The first word that shows that a text is not Windows-1252, where it stands, and whether it is UTF-8. */
export function findForeignWord(text: string): { word: string; index: number; isUtf8: boolean } | undefined {
  const words = findAccentedWords(text);
  const all = [...words.keys()];
  const word = all.find((word) => MISREAD_UTF8.test(word) || !isWestern(word)) ?? findOutOfPlace(all);
  return word === undefined ? undefined : { word, index: words.get(word)!, isUtf8: MISREAD_UTF8.test(word) };
}

// Cuts text into words as `formats/search/words.rs` does, and reads queries.

const MAX_LETTERS = 32;
const MAX_QUERY_WORDS = 32;
const LETTER = String.raw`\p{Alphabetic}\p{N}\p{M}`;
/** Chinese, Japanese and Korean, where spaces do not say which letters make a word. */
const UNSPACED =
  String.raw`\u3005\u3041-\u309a\u309d-\u309f\u30a1-\u30fa\u30fc-\u30ff\u3400-\u4dbf` +
  String.raw`\u4e00-\u9fff\uac00-\ud7a3\uf900-\ufaff\uff66-\uff9f\u{20000}-\u{323af}`;
const RUNS = new RegExp(String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])(?:\d\.(?=\d)|[${LETTER}]))+`, "gu");
const NO_LETTERS = new RegExp(`[^${LETTER}.]`, "gu");
const QUERY_PARTS = /tag:(?:["“„]([^"“”]*)["“”]?|(\S*))|["“„]([^"“”]*)["“”]?|[^\s"“„]+/giu;
/** @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/**
 * A folded word, or one letter of unspaced text, and where it stands.
 * @typedef {{ text: string, start: number, end: number, isUnspaced: boolean }} Token
 */

/**
 * @typedef {object} Word
 * @property {string} text
 * @property {boolean} isUnspaced one or two such letters, which are a term as they stand
 * @property {boolean} isQuoted
 * @property {boolean} isUnfinished the query ends with it
 */

/** @typedef {{ words: Word[], phrases: string[][], tags: string[] }} Query */

/** @param {string} text */
function fold(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[\ufe00-\ufe0f]/g, "")
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter])
    .normalize("NFC");
}

/** @param {string} text */
export function tokenise(text) {
  /** @type {Token[]} */
  const tokens = [];
  for (const { 0: run, 1: unspaced, index } of text.matchAll(RUNS)) {
    if (unspaced) {
      for (const { 0: letter, index: at } of run.matchAll(/.(?:\u3099|\u309a|\uff9e|\uff9f)?/gu)) {
        const start = index + at;
        tokens.push({ text: fold(letter), start, end: start + letter.length, isUnspaced: true });
      }
      continue;
    }
    const letters = /^[\w.]*$/.test(run) ? run.toLowerCase() : fold(run).replace(NO_LETTERS, "");
    const word = letters.length > MAX_LETTERS ? [...letters].slice(0, MAX_LETTERS).join("") : letters;
    if (word) tokens.push({ text: word, start: index, end: index + run.length, isUnspaced: false });
  }
  return tokens;
}

/**
 * Unspaced text is looked up in pairs of letters, unless a letter stands alone.
 * @param {Token[]} tokens
 * @param {boolean} isQuoted
 * @param {number} queryEnd
 * @returns {Word[]}
 */
function wordsOf(tokens, isQuoted, queryEnd) {
  /** @param {number} at */
  const joinsNext = (at) => tokens[at]?.isUnspaced && tokens[at + 1]?.isUnspaced && tokens[at].end === tokens[at + 1].start;
  return tokens.flatMap(({ text, end, isUnspaced }, at) => {
    if (joinsNext(at - 1) && !joinsNext(at)) return [];
    const whole = joinsNext(at) ? text + tokens[at + 1].text : text;
    return [{ text: whole, isUnspaced, isQuoted, isUnfinished: !isQuoted && end === queryEnd }];
  });
}

/** @param {string} text */
export function parseQuery(text) {
  /** @type {Query} */
  const query = { words: [], phrases: [], tags: [] };
  for (const { 0: part, 1: quotedTag, 2: tag, 3: phrase, index } of text.matchAll(QUERY_PARTS)) {
    const name = quotedTag ?? tag;
    if (name !== undefined) {
      if (name.trim()) query.tags.push(fold(name).trim().replace(/\s+/g, "-"));
      continue;
    }
    const tokens = tokenise(part);
    if (phrase && tokens.length > 0) query.phrases.push(tokens.map((token) => token.text));
    query.words.push(...wordsOf(tokens, phrase !== undefined, text.length - index));
  }
  const isFirst = (/** @type {Word} */ word) => query.words.find((it) => it.text === word.text) === word;
  query.words = query.words.filter(isFirst).slice(0, MAX_QUERY_WORDS);
  return query;
}

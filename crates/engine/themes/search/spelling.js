// Finds the stems that a word of a query may mean. The index lists the stem of every word on the
// site, so there is no stemmer here that could disagree with it.

/** @import { Form, Index } from "./index.js" */
/** @import { Word } from "./words.js" */

/** What a match is worth when it is not the word as typed. */
const GUESS_WEIGHT = 0.6;
const MAX_COMPLETIONS = 16;
const MAX_CORRECTIONS = 3;
const MAX_ENDING = 5;
/** An index with so few files of one kind is small enough to fetch them all. */
const FEW_BITS = 5;
/** Estimates, which bound what the completions of one word download from a larger index. */
const COMPLETION_BYTES = { all: 48_000, perFile: 8_000, perPage: 5 };

/** @typedef {{ stems: Map<string, number>, words: string[] }} Meanings Weights, and words to mark. */

/**
 * Edits, of which swapping two neighbours is one.
 * @param {string} a
 * @param {string} b
 */
function distance(a, b) {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, replaced, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/**
 * One form for each stem, commonest first.
 * @param {Form[]} forms
 */
function commonest(forms) {
  const seen = new Set();
  return forms
    .sort((a, b) => b.pages - a.pages || a.word.length - b.word.length)
    .filter(({ stem }) => !seen.has(stem) && seen.add(stem));
}

/**
 * @param {Index} index
 * @param {string} start
 * @param {Form[]} forms
 * @param {Form[]} exact
 */
function completions(index, start, forms, exact) {
  if ([...start].length < 2) return [];
  const isNew = (/** @type {Form} */ form) => !exact.some(({ stem }) => stem === form.stem);
  const all = commonest(forms.filter((form) => form.word.startsWith(start) && isNew(form)));
  if (index.termBits <= FEW_BITS) return all.slice(0, MAX_COMPLETIONS);
  let bytes = 0;
  return all
    .filter((form) => exact.every(({ pages }) => form.pages >= pages))
    .filter((form, at) => {
      bytes += COMPLETION_BYTES.perFile + COMPLETION_BYTES.perPage * form.pages;
      return bytes <= COMPLETION_BYTES.all || (at === 0 && exact.length === 0);
    });
}

/**
 * The longest stem of which `word` looks like a form that the site does not use.
 * @param {string} word
 * @param {Form[]} forms
 */
function inflected(word, forms) {
  // Stemming can change a last vowel, as from "pony" to "poni", and "moving" to "move".
  const root = (/** @type {Form} */ form) => form.stem.replace(/(?<=...)[ei]$/, "");
  const fits = (/** @type {string} */ start) =>
    start.length >= 3 && word.startsWith(start) && word.length - start.length <= Math.min(MAX_ENDING, start.length + 1);
  return commonest(forms.filter((form) => fits(root(form))))
    .sort((a, b) => root(b).length - root(a).length)
    .slice(0, 1);
}

/**
 * @param {Index} index
 * @param {string} word
 */
async function corrections(index, word) {
  const allowed = word.length < 4 || /\d/.test(word) ? 0 : word.length < 8 ? 1 : 2;
  if (allowed === 0) return [];
  const nearest = (/** @type {Form[]} */ forms) => {
    const near = forms.filter((form) => Math.abs(form.word.length - word.length) <= allowed);
    const distances = near.map((form) => distance(word, form.word));
    const least = distances.reduce((a, b) => Math.min(a, b), allowed);
    return commonest(near.filter((_, at) => distances[at] === least)).slice(0, MAX_CORRECTIONS);
  };
  const [a, b, c] = word;
  const found = nearest(await index.forms([word, b + a, b + c, a + c]));
  return found.length > 0 || index.wordBits > FEW_BITS ? found : nearest(await index.forms());
}

/**
 * The likeliest stem comes first.
 * @param {Index} index
 * @param {Word} word
 * @returns {Promise<Meanings>}
 */
export async function meaningsOf(index, { text, isUnspaced, isQuoted, isUnfinished }) {
  if (isUnspaced) return { stems: new Map([[text, 1]]), words: [] };
  const forms = await index.forms([text]);
  let exact = forms.filter((form) => form.word === text);
  if (exact.length === 0 && !isQuoted) exact = forms.filter((form) => form.stem === text);
  let guesses = isUnfinished ? completions(index, text, forms, exact) : [];
  if (exact.length + guesses.length === 0 && !isQuoted) {
    guesses = [...(await corrections(index, text)), ...inflected(text, forms)];
  }
  /** @type {Map<string, number>} */
  const stems = new Map();
  for (const { stem } of exact) stems.set(stem, 1);
  for (const { stem } of guesses) stems.set(stem, GUESS_WEIGHT);
  const related = await index.forms([text, ...guesses.map((form) => form.word)]);
  return { stems, words: related.filter((form) => stems.has(form.stem)).map((form) => form.word) };
}

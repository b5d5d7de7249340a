// Runs a query, and hands out its results a few at a time, each with a snippet.

import { Index } from "./index.js";
import { rank } from "./rank.js";
import { meaningsOf } from "./spelling.js";
import { parseQuery, tokenise } from "./words.js";

/** @import { Page } from "./index.js" */
/** @import { Scope } from "./rank.js" */
/** @import { Query, Token } from "./words.js" */

/** The texts that are fetched together. Long pages come in smaller batches. */
const BATCH = { pages: 6, words: 10_000 };
/** The index has no positions, so a phrase is looked for in the texts: in this many at a time. */
const MAX_PAGES_IN_VAIN = 60;
const SNIPPET = { length: 170, lead: 40 };

/** @typedef {{ start: number, end: number, key: string }} Match */
/** @typedef {string[]} Marked Plain and matching pieces in turn. */
/** @typedef {{ url: string, title: Marked, snippet: Marked }} Hit */

/**
 * @param {string} text
 * @param {Match[]} matches in order; they may overlap
 * @returns {Marked}
 */
function cut(text, matches, from = 0, to = text.length) {
  const pieces = [];
  let at = from;
  for (const { start, end } of matches) {
    if (start < from || end > to || end <= at) continue;
    if (start <= at && pieces.length > 0) pieces[pieces.length - 1] += text.slice(at, end);
    else pieces.push(text.slice(at, start), text.slice(start, end));
    at = end;
  }
  return [...pieces, text.slice(at, to)];
}

/**
 * The first stretch that has the most different matches.
 * @param {string} text
 * @param {Token[]} tokens
 * @param {Match[]} matches
 */
function snippetOf(text, tokens, matches) {
  let best = { start: 0, end: 0, variety: 0 };
  matches.forEach(({ start, end }, at) => {
    const near = matches.slice(at, at + 20).filter((it) => it.end - start <= SNIPPET.length - SNIPPET.lead);
    const variety = Math.max(1, new Set(near.map((it) => it.key)).size);
    if (variety > best.variety) best = { start, end, variety };
  });
  const earliest = best.start - SNIPPET.lead;
  const from = earliest > 0 ? (tokens.find((token) => token.start >= earliest)?.start ?? 0) : 0;
  const latest = Math.max(from + SNIPPET.length, best.end);
  const to = tokens.find((token) => token.start >= latest)?.start ?? text.length;
  const pieces = cut(text, matches, from, to);
  if (from > 0) pieces[0] = `…${pieces[0]}`;
  if (to < text.length) pieces.push(`${pieces.pop()?.trimEnd()}…`);
  return pieces;
}

export class Results {
  /**
   * @param {Index} index
   * @param {Query} query
   * @param {Map<string, string>} marked each word to mark, with the query's word that it stands for
   * @param {number[]} candidates
   */
  constructor(index, query, marked, candidates) {
    this.index = index;
    this.marked = marked;
    this.candidates = candidates;
    this.phrases = query.phrases;
    const pairs = query.words.filter((word) => word.isUnspaced && !word.isQuoted);
    this.sequences = [...query.phrases, ...pairs.map((word) => [...word.text])];
    this.found = 0;
  }

  get hasMore() {
    return this.candidates.length > 0;
  }

  /** Undefined while pages remain to be checked for a phrase. */
  get total() {
    return this.phrases.length > 0 && this.hasMore ? undefined : this.found + this.candidates.length;
  }

  /** Can be empty even if there are more. */
  async next() {
    /** @type {Hit[]} */
    const hits = [];
    for (let tried = 0; this.hasMore && hits.length === 0 && tried < MAX_PAGES_IN_VAIN; ) {
      let words = 0;
      const batch = this.candidates.slice(0, BATCH.pages).filter((id, at) => {
        words += this.index.lengths.get(id)?.text ?? 0;
        return at === 0 || words <= BATCH.words;
      });
      const pages = await Promise.all(batch.map((id) => this.index.page(id)));
      hits.push(...pages.flatMap((page) => (page && this.hit(page)) ?? []));
      tried += this.candidates.splice(0, batch.length).length;
    }
    this.found += hits.length;
    return hits;
  }

  /** @param {Token[]} tokens */
  matches(tokens) {
    /** @type {Match[]} */
    const matches = [];
    tokens.forEach(({ text, start, end }, at) => {
      const key = this.marked.get(text);
      if (key) matches.push({ start, end, key });
      for (const sequence of this.sequences) {
        if (!sequence.every((word, offset) => tokens[at + offset]?.text === word)) continue;
        matches.push({ start, end: tokens[at + sequence.length - 1].end, key: `"${sequence}` });
      }
    });
    return matches;
  }

  /**
   * @param {Page} page
   * @returns {Hit | undefined} undefined if it lacks a phrase
   */
  hit({ url, title, text }) {
    const tokens = tokenise(text);
    const [inTitle, inText] = [this.matches(tokenise(title)), this.matches(tokens)];
    const keys = new Set([...inTitle, ...inText].map((match) => match.key));
    if (!this.phrases.every((phrase) => keys.has(`"${phrase}`))) return undefined;
    return { url, title: cut(title, inTitle), snippet: snippetOf(text, tokens, inText) };
  }
}

/** @type {Promise<Index> | undefined} */
let openIndex;

/** Starts to fetch what every query needs. */
export function prepare() {
  return (openIndex ??= Index.open());
}

/**
 * @param {Query} query
 * @param {Scope} scope
 */
async function attempt(query, scope) {
  try {
    const index = await prepare();
    const meanings = await Promise.all(query.words.map((word) => meaningsOf(index, word)));
    const marked = new Map();
    query.words.forEach(({ text, isQuoted }, at) => {
      if (!isQuoted) meanings[at].words.forEach((word) => marked.set(word, text));
    });
    const candidates = await rank(index, meanings.map((it) => it.stems), query.tags, scope);
    const results = new Results(index, query, marked, candidates);
    return { results, hits: await results.next() };
  } catch (error) {
    openIndex = undefined;
    throw error;
  }
}

/**
 * The first hits, and where to get the rest. Undefined if the text asks for nothing.
 * @param {string} text
 * @param {Scope} scope
 */
export async function search(text, scope = {}) {
  const query = parseQuery(text);
  if (query.words.length + query.tags.length === 0) return undefined;
  // A deployment since the index was opened may have laid its files out anew.
  return attempt(query, scope).catch(() => attempt(query, scope));
}

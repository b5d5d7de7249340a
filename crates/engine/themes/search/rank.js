// Orders the pages that have every word of a query, by BM25 over their text, title and tags.

/** @import { Index } from "./index.js" */

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
const TITLE_BOOST = 3;
const TAG_BOOST = 1.5;

/**
 * Folders by their addresses. A page must be in the first, and in none of the others.
 * @typedef {{ within?: string, without?: string[] }} Scope
 */

/**
 * @param {number} count
 * @param {number} relativeLength
 */
function saturated(count, relativeLength) {
  const norm = 1 - LENGTH_EFFECT + LENGTH_EFFECT * relativeLength;
  return (count * (SATURATION + 1)) / (count + SATURATION * norm);
}

/**
 * What one word of the query gives each page: the most that any of its stems does.
 * @param {Index} index
 * @param {Map<string, number>} stems
 */
async function scoreWord(index, stems) {
  const lists = await Promise.all([...stems.keys()].map((stem) => index.postings(stem)));
  /** @type {Map<number, number>} */
  const scores = new Map();
  [...stems.values()].forEach((weight, at) => {
    // A far-fetched guess must not win by being rare.
    const pages = Math.max(lists[at].size, lists[0].size);
    const rarity = Math.log(1 + (index.lengths.size - pages + 0.5) / (pages + 0.5));
    for (const [id, usage] of lists[at]) {
      const { text, title } = index.lengths.get(id) ?? index.average;
      const score =
        saturated(usage >>> 2, text / index.average.text) +
        TITLE_BOOST * saturated((usage >>> 1) & 1, title / index.average.title) +
        TAG_BOOST * (usage & 1);
      scores.set(id, Math.max(weight * rarity * score, scores.get(id) ?? 0));
    }
  });
  return scores;
}

/**
 * The term that every page under a folder has; none for the whole site.
 * @param {string} address with or without the site's own path
 * @returns {string[]}
 */
function folderTerm(address) {
  const home = new URL("..", import.meta.url);
  const path = new URL(address, home).pathname.replace(/(\/|\/index\.html)?$/, "/");
  const folder = path.slice(path.startsWith(home.pathname) ? home.pathname.length : 1, -1);
  return folder ? [`in:${decodeURIComponent(folder)}`] : [];
}

/**
 * Ids, best first.
 * @param {Index} index
 * @param {Map<string, number>[]} words the stems of each
 * @param {string[]} tags
 * @param {Scope} scope
 */
export async function rank(index, words, tags, { within = "", without = [] }) {
  const lookUp = (/** @type {string[]} */ terms) => Promise.all(terms.map((term) => index.postings(term)));
  const [scores, required, excluded] = await Promise.all([
    Promise.all(words.map((stems) => scoreWord(index, stems))),
    lookUp([...tags.map((tag) => `tag:${tag}`), ...folderTerm(within)]),
    lookUp(without.flatMap(folderTerm)),
  ]);
  const needed = [...scores, ...required];
  return [...needed[0].keys()]
    .filter((id) => needed.every((list) => list.has(id)) && !excluded.some((list) => list.has(id)))
    .map((id) => ({ id, score: scores.reduce((sum, list) => sum + (list.get(id) ?? 0), 0) }))
    .sort((a, b) => b.score - a.score || a.id - b.id)
    .map(({ id }) => id);
}

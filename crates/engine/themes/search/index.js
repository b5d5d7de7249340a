// Fetches and decodes the files that `formats/search/column.rs` writes.

const FORMAT = 1;
const ID_BITS = 31;

/** @typedef {{ text: number, title: number }} Lengths */
/** @typedef {{ word: string, stem: string, pages: number }} Form `pages` is within a factor of two. */
/** @typedef {{ id: number, url: string, title: string, text: string }} Page */

class Cursor {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  get hasMore() {
    return this.at < this.bytes.length;
  }

  number() {
    for (let number = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
  }

  /** Bytes that come after their count. */
  piece() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

/**
 * @param {string} key
 * @param {number} bits
 */
function fileNumber(key, bits) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(key)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash ^ (hash >>> 16)) & ((1 << bits) - 1);
}

/**
 * Asks the server every time, so that a cached file is used only if it is current.
 * @param {string} path
 */
async function download(path) {
  const response = await fetch(new URL(path, import.meta.url), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path}: ${response.status}`, { cause: response.status });
  return response;
}

/** @param {Response} response */
async function readTerms(response) {
  const cursor = new Cursor(new Uint8Array(await response.arrayBuffer()));
  const decoder = new TextDecoder();
  /** @type {Map<string, Uint8Array>} */
  const terms = new Map();
  while (cursor.hasMore) terms.set(decoder.decode(cursor.piece()), cursor.piece());
  return terms;
}

/**
 * @param {Response} response
 * @returns {Promise<Form[]>}
 */
async function readForms(response) {
  return (await response.text()).split("\n").filter(Boolean).map((line) => {
    const [form, logarithm] = line.split(" ");
    const [shared, wordEnd = "", stemEnd = ""] = form.split("|");
    return { word: shared + wordEnd, stem: shared + stemEnd, pages: 2 ** Number(logarithm) };
  });
}

/** Ids are stable, so files from before and after a deployment still fit together. */
export class Index {
  static async open() {
    const cursor = new Cursor(new Uint8Array(await (await download("pages.bin")).arrayBuffer()));
    if (cursor.number() === FORMAT) return new Index(cursor);
    // This script came from a cache, and is older than the index. The next page gets the new one.
    await fetch(import.meta.url, { cache: "reload" });
    throw new Error("the search index is newer than its script");
  }

  /** @param {Cursor} cursor */
  constructor(cursor) {
    this.termBits = cursor.number();
    this.wordBits = cursor.number();
    this.textBits = cursor.number();
    /** @type {Map<number, Lengths>} */
    this.lengths = new Map();
    const total = { text: 0, title: 0 };
    for (let id = 0; cursor.hasMore; ) {
      id += cursor.number();
      const [text, title] = [cursor.number(), cursor.number()];
      this.lengths.set(id, { text, title });
      total.text += text;
      total.title += title;
    }
    const count = this.lengths.size;
    this.average = { text: total.text / count || 1, title: total.title / count || 1 };
    /** @type {Map<string, Promise<unknown>>} */
    this.files = new Map();
  }

  /**
   * @template T
   * @param {string} path
   * @param {(response: Response) => Promise<T>} read
   */
  file(path, read) {
    if (!this.files.has(path)) this.files.set(path, download(path).then(read));
    return /** @type {Promise<T>} */ (this.files.get(path));
  }

  /**
   * Each page that has the term, with its usage: 4 for each time in the text, 2 if it is in the
   * title, and 1 if it is in a tag.
   * @param {string} term
   */
  async postings(term) {
    const path = `terms-${this.termBits}/${fileNumber(term, this.termBits).toString(16)}.bin`;
    const cursor = new Cursor((await this.file(path, readTerms)).get(term) ?? new Uint8Array());
    /** @type {Map<number, number>} */
    const postings = new Map();
    for (let id = 0; cursor.hasMore; ) {
      id += cursor.number();
      const usage = cursor.number();
      if (this.lengths.has(id)) postings.set(id, usage);
    }
    return postings;
  }

  /**
   * Every word that shares its first two letters with one of `words`, among others. Without
   * `words`, all of the site's.
   * @param {string[]} [words]
   */
  async forms(words) {
    const numberOf = (/** @type {string} */ word) => fileNumber([...word].slice(0, 2).join(""), this.wordBits);
    const numbers = new Set(words?.map(numberOf) ?? Array(1 << this.wordBits).keys());
    const files = [...numbers].map((n) => this.file(`words-${this.wordBits}/${n.toString(16)}.txt`, readForms));
    return (await Promise.all(files)).flat();
  }

  /**
   * Undefined if the page has been removed meanwhile.
   * @param {number} id
   */
  async page(id) {
    const path = `texts-${this.textBits}/${(id >>> (ID_BITS - this.textBits)).toString(16)}.json`;
    /** @type {Page[]} */
    const pages = await this.file(path, (response) => response.json()).catch((error) => {
      if (error.cause === 404 && this.textBits === ID_BITS) return [];
      throw error;
    });
    return pages.find((page) => page.id === id);
  }
}

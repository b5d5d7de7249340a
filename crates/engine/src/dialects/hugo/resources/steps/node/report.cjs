// Loaded into a Node.js tool before it starts. It lists the files and folders that the tool reads,
// and hands it this build's version of a file that kosh has yet to write.
"use strict";

const crypto = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const url = require("node:url");

const { readFileSync, writeFileSync } = fs;
const replaced = JSON.parse(readFileSync(path.join(__dirname, "replaced.json"), "utf8"));
/** The SHA-256 of each, or "" if there is none. */
const files = new Map();
const folders = new Set();

function noteFile(file) {
  if (files.has(file)) return;
  files.set(file, "");
  try {
    files.set(file, crypto.createHash("sha256").update(readFileSync(file)).digest("hex"));
  } catch {
    // That it is missing is worth noting too.
  }
}

/** Tools look for settings in every folder above, and expect to find none but not to be refused. */
function standIn(file) {
  const isRefused = process.permission?.has("fs.read", file) === false;
  if (isRefused) return path.join(__dirname, "(outside the project)", path.basename(file));
  return replaced[file];
}

function watch(owner, name, note) {
  const original = owner[name];
  if (!original) return;
  function watched(given, ...rest) {
    const isUrl = given instanceof URL && given.protocol === "file:";
    if (!isUrl && typeof given !== "string") return original.call(this, given, ...rest);
    const file = path.resolve(isUrl ? url.fileURLToPath(given) : given);
    const other = standIn(file);
    if (!other) note(file);
    return original.call(this, other ?? given, ...rest);
  }
  owner[name] = Object.assign(watched, original);
}

// Looking for a package tries many places, and the lock file stands for those.
const noteLook = (file) => file.includes("node_modules") || noteFile(file);
const notes = {
  readFile: noteFile,
  createReadStream: noteFile,
  readdir: (folder) => folders.add(folder),
  opendir: (folder) => folders.add(folder),
  access: noteLook,
  exists: noteLook,
  lstat: noteLook,
  stat: noteLook,
};
for (const [name, note] of Object.entries(notes)) {
  if (name !== "exists") watch(fs, name, note);
  watch(fs, `${name}Sync`, note);
  watch(fs.promises, name, note);
}
require("node:module").syncBuiltinESMExports();

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const report = { files: [...files], folders: [...folders] };
    writeFileSync(path.join(__dirname, "report.json"), JSON.stringify(report));
  });
}

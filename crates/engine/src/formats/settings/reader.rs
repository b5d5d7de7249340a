//! Walks the fields of `kosh.yaml`, and says what is wrong with them.

use std::collections::HashMap;

use super::{assign, first_member, go_kosh, put, unknown};
use crate::formats::compatibility::Compatibility;
use crate::formats::data::Map;
use crate::formats::problem::{Problem, Problems};
use crate::formats::tree::{Fields, Node};

pub(super) fn read(fields: &Fields, settings: &mut Map) -> Problems {
    let mut reader = Reader {
        settings,
        problems: Problems::default(),
        lines: HashMap::new(),
        idle: Vec::new(),
        has_go_sign: false,
    };
    reader.group("", fields);
    reader.finish(fields)
}

struct Reader<'a> {
    settings: &'a mut Map,
    problems: Problems,
    /// Where each setting was given a value.
    lines: HashMap<String, u32>,
    /// What is switched on to no effect, as written, with its line.
    idle: Vec<(String, u32)>,
    has_go_sign: bool,
}

impl Reader<'_> {
    fn group(&mut self, prefix: &str, fields: &Fields) {
        for (key, node) in fields {
            let written = format!("{prefix}{key}");
            self.has_go_sign |= go_kosh::is_sign(&written, node);
            match go_kosh::switch_within(node) {
                Some(switch) if prefix == "features.generators." => {
                    self.switch_with_options(&written, switch, node);
                }
                _ => self.field(&written, key, node),
            }
        }
    }

    fn switch_with_options(&mut self, written: &str, switch: &Node, group: &Node) {
        self.field(written, go_kosh::SWITCH, switch);
        // A feature that is off, or lacking as a whole, has no options worth a word.
        if switch.as_switch() != Some(false) && !go_kosh::is_lacking(written) {
            let options = group.as_map().into_iter().flatten();
            for (key, node) in options.filter(|(key, _)| *key != go_kosh::SWITCH) {
                self.field(&format!("{written}.{key}"), key, node);
            }
        }
    }

    fn field(&mut self, written: &str, key: &str, node: &Node) {
        let name = go_kosh::new_name(written);
        if let Some(outcome) = assign(self.settings, name, node) {
            self.problems.errors.extend(outcome.err());
            if let Some(line) = self.lines.insert(name.to_owned(), node.line) {
                let message = format!("`{name}` is already set on line {line}; remove one of them");
                self.problems.errors.push(Problem::new(node.line, message));
            }
        } else if let Some((member, default)) = first_member(name) {
            if let Some(fields) = node.as_map() {
                self.group(&format!("{name}."), fields);
            } else if !node.is_empty() {
                let form = member
                    .rsplit('.')
                    .fold(default.to_string(), |inner, key| format!("{{{key}: {inner}}}"));
                let found = node.describe();
                let message = format!("`{name}` cannot be {found}; write `{key}: {form}`");
                self.problems.errors.push(Problem::new(node.line, message));
            }
        } else if go_kosh::is_lacking(name) {
            if !node.is_empty() && node.as_switch() != Some(false) {
                self.idle.push((format!("`{written}`"), node.line));
            }
        } else if !go_kosh::is_tuning(name) {
            self.problems.warnings.push(Problem::new(node.line, unknown(name)));
        }
    }

    fn finish(mut self, fields: &Fields) -> Problems {
        let is_inferred = self.has_go_sign && !self.lines.contains_key("compatibility");
        if is_inferred {
            put(self.settings, "compatibility", "go-kosh".into());
        }
        let compatibility = self.settings["compatibility"].as_str().unwrap_or_default();
        if Compatibility::named(compatibility) == Compatibility::GoKosh {
            go_kosh::release_theme_folders(self.settings);
            if let Some(folders) = fields.get("taxonomies").and_then(Node::as_map) {
                go_kosh::place_taxonomies(folders, self.settings);
            }
        }

        let (names, lines): (Vec<_>, Vec<_>) = self.idle.into_iter().unzip();
        let mut message = match names.as_slice() {
            [] => return self.problems,
            [only] => format!("{only} is not supported by this version of kosh and has no effect"),
            [others @ .., last] => format!(
                "{} and {last} are not supported by this version of kosh and have no effect",
                others.join(", ")
            ),
        };
        if is_inferred {
            message += "; before you tidy this file, add `compatibility: go-kosh`, \
                        which keeps the Go Kosh's lower-case addresses";
        }
        self.problems.warnings.push(Problem::new(lines[0], message));
        self.problems
    }
}

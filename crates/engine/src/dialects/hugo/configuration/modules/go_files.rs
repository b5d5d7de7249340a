//! Reads `go.mod`, `go.work` and a `_vendor` folder's list.

/// One line of such a file, or of a block in it: its verb, and the words that follow.
pub(super) type Directive = (String, Vec<String>);

pub(super) fn directives(text: &str) -> Vec<Directive> {
    let (mut found, mut block) = (Vec::new(), None);
    for mut words in text.lines().map(words) {
        match (&words[..], &block) {
            ([], _) => {}
            ([close], _) if close == ")" => block = None,
            ([verb, open], None) if open == "(" => block = Some(verb.clone()),
            (_, Some(verb)) => found.push((verb.clone(), words)),
            (_, None) => found.push((words.remove(0), words)),
        }
    }
    found
}

fn words(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with("//") {
        let (word, after) = match rest.strip_prefix(['"', '`']) {
            Some(quoted) => quoted.split_once(['"', '`']).unwrap_or((quoted, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        words.push(word.to_owned());
        rest = after.trim_start();
    }
    words
}

/// The path and version of each module in `_vendor/modules.txt`.
pub(super) fn vendored(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.lines().filter_map(|line| line.strip_prefix('#')?.trim().split_once(' '))
}

pub(super) fn without_major_version(module: &str) -> &str {
    let split = module.rsplit_once("/v").filter(|(_, major)| major.parse::<u32>().is_ok());
    split.map_or(module, |(base, _)| base)
}

/// As a module cache spells it, for file systems that ignore letter case.
pub(super) fn cached_name(module: &str, version: &str) -> String {
    let spell = |letter: char| match letter.is_ascii_uppercase() {
        true => format!("!{}", letter.to_ascii_lowercase()),
        false => letter.to_string(),
    };
    format!("{module}@{version}").chars().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_read_as_its_lines() {
        let text =
            "module a.org/b\r\nrequire (\n\tc.org/D v1.0.0 // indirect\n)\nreplace e => \"../f g\"";
        let found = directives(text).into_iter().map(|(verb, words)| verb + ":" + &words.join("|"));
        let expected = ["module:a.org/b", "require:c.org/D|v1.0.0", "replace:e|=>|../f g"];
        assert_eq!(Vec::from_iter(found), expected);
        assert_eq!(cached_name("c.org/D", "v1.0.0"), "c.org/!d@v1.0.0");
    }
}

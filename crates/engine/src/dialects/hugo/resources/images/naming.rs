//! The hashes in the names of generated pictures. They are Hugo's, so that a site keeps its addresses,
//! but for filters that change colours or add to a picture: Hugo gives some of those the same name.

use xxhash_rust::xxh64::xxh64;

use crate::dialects::hugo::values::Datum;
use crate::formats::media::editing::{Anchor, Edit, Format};
use crate::formats::urls::path;

const MARK: &str = "_hu_";

pub(super) fn of_bytes(bytes: impl AsRef<[u8]>) -> u64 {
    xxh64(bytes.as_ref(), 0)
}

fn of_number(number: u64) -> u64 {
    of_bytes(number.to_le_bytes())
}

fn of_hex(number: u64) -> u64 {
    of_bytes(format!("{number:x}"))
}

fn of_pair(first: u64, second: u64) -> u64 {
    of_bytes([first.to_le_bytes(), second.to_le_bytes()].as_flattened())
}

fn of_list(items: impl IntoIterator<Item = u64>) -> u64 {
    items.into_iter().fold(0, of_pair)
}

fn of_record<const COUNT: usize>(kind: &str, fields: [(&str, u64); COUNT]) -> u64 {
    let add = |all, (name, value)| of_number(all ^ of_pair(of_bytes(name), value));
    fields.into_iter().fold(of_bytes(kind), add)
}

pub(super) fn of_settings(settings: &Datum) -> u64 {
    match settings {
        Datum::Bool(truth) => of_bytes([u8::from(*truth)]),
        Datum::Int(number) => of_number(*number as u64),
        Datum::Float(number) => of_number(number.to_bits()),
        Datum::List(items) => of_list(items.iter().map(of_settings)),
        Datum::Nil => of_number(0),
        // Hugo notes in each table how it is merged with those of themes.
        Datum::Map(_) => {
            let entries =
                settings.entries().map(|(key, it)| of_pair(of_bytes(&**key), of_settings(it)));
            of_number(
                entries
                    .fold(of_pair(of_bytes("_merge"), of_bytes("none")), |all, entry| all ^ entry),
            )
        }
        _ => of_bytes(&*settings.text()),
    }
}

/// The words are followed by the revisions of what Hugo does for them.
pub(super) fn of_words(words: &[String], edits: &[Edit], format: Format) -> u64 {
    let is_search = |edit: &Edit| {
        matches!(edit, Edit::Crop(_, Anchor::Interesting) | Edit::Fill(_, Anchor::Interesting, _))
    };
    let revisions = [
        Some("1"),
        (format == Format::Png).then_some("tfv1"),
        edits.iter().any(is_search).then_some("2"),
    ];
    let words = words.iter().map(String::as_str).chain(revisions.into_iter().flatten());
    of_hex(of_list(words.map(of_bytes)))
}

/// Of `images.AutoOrient`, or with its text of `images.Process`.
pub(super) fn of_plain_filter(specification: Option<&str>) -> u64 {
    let (kind, values) = match specification {
        Some(text) => ("processFilter", of_list([of_bytes(text)])),
        None => ("autoOrientFilter", of_number(0)),
    };
    let options = of_record("filterOpts", [("Version", of_number(0)), ("Vals", values)]);
    of_record("filter", [("Options", options), ("Filter", of_bytes(kind))])
}

pub(super) fn of_filters(filters: &[u64], format: Format) -> u64 {
    let revisions = [of_number(1)].repeat(1 + usize::from(format == Format::Png));
    of_bytes(of_list([of_list(filters.iter().copied())].into_iter().chain(revisions)).to_string())
}

/// `a/b_hu_<hash>.png`. The hash that `input` may have already goes into the new one.
pub(super) fn processed(
    input: &str,
    [original, work, settings]: [u64; 3],
    extension: Option<&str>,
) -> String {
    let name = path::file_name(input);
    let (stem, own_extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let (stem, earlier) = stem.rsplit_once(MARK).unwrap_or((stem, ""));
    let hash = of_list([of_bytes(earlier), of_number(original), work, of_hex(settings)]);
    let extension = extension.map_or(own_extension.to_owned(), |it| format!(".{it}"));
    format!("{}{stem}{MARK}{hash:x}{extension}", &input[..input.len() - name.len()])
}

pub(super) fn qr_code(text: &str, level: &str, scale: u64, folder: &str) -> String {
    let fields =
        [("Level", of_bytes(level)), ("Scale", of_number(scale)), ("TargetDir", of_bytes(folder))];
    let hash = of_list([of_bytes(text), of_record("", fields)]);
    format!("{folder}/qr_{hash:x}.png")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_those_that_hugo_gives() {
        assert_eq!(qr_code("a", "low", 2, "q"), "q/qr_86ee5c25fe6f3cae.png");
        let resized = |input, size: &str| {
            let work = of_words(&["resize".into(), size.into()], &[], Format::Png);
            processed(input, [0xdb63_a085_2808_2b65, work, of_settings(&Datum::Nil)], None)
        };
        assert_eq!(resized("x/a.png", "10x"), "x/a_hu_7c9ef602a6359ad6.png");
        assert_eq!(resized("a_hu_7c9ef602a6359ad6.png", "5x"), "a_hu_b167319bbc1da4b7.png");
        let filtered = |specification, format, extension| {
            let work = of_filters(&[of_plain_filter(specification)], format);
            processed("a.png", [0xdb63_a085_2808_2b65, work, of_settings(&Datum::Nil)], extension)
        };
        assert_eq!(filtered(None, Format::Png, None), "a_hu_20a095d4644f1a7.png");
        let converted = filtered(Some("resize 9x jpg"), Format::Jpeg, Some("jpg"));
        assert_eq!(converted, "a_hu_2d8cb8944ee30f68.jpg");
    }
}

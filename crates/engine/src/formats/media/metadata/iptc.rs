//! Reads the IPTC records that Photoshop's block of a JPEG holds.

use memchr::memmem;

use super::{Tag, Tags};

/// The data sets of the application record.
#[rustfmt::skip]
const NAMES: &[(u8, &str)] = &[
    (0, "ApplicationRecordVersion"), (4, "ObjectAttributeReference"), (5, "ObjectName"),
    (7, "EditStatus"), (10, "Urgency"), (12, "SubjectReference"), (15, "Category"),
    (20, "SupplementalCategories"), (22, "FixtureIdentifier"), (25, "Keywords"),
    (26, "ContentLocationCode"), (27, "ContentLocationName"), (30, "ReleaseDate"),
    (35, "ReleaseTime"), (37, "ExpirationDate"), (38, "ExpirationTime"),
    (40, "SpecialInstructions"), (55, "DateCreated"), (60, "TimeCreated"),
    (62, "DigitalCreationDate"), (63, "DigitalCreationTime"), (65, "OriginatingProgram"),
    (70, "ProgramVersion"), (80, "By-line"), (85, "By-lineTitle"), (90, "City"),
    (92, "Sub-location"), (95, "Province-State"), (100, "Country-PrimaryLocationCode"),
    (101, "Country-PrimaryLocationName"), (103, "OriginalTransmissionReference"),
    (105, "Headline"), (110, "Credit"), (115, "Source"), (116, "CopyrightNotice"), (118, "Contact"),
    (120, "Caption-Abstract"), (121, "LocalCaption"), (122, "Writer-Editor"),
];
const MARK: u8 = 0x1c;

pub(super) fn tags(file: &[u8]) -> Option<Tags> {
    let block = &file[memmem::find(file, b"Photoshop 3.0\0")?..];
    let resource = &block[memmem::find(block, b"8BIM\x04\x04")? + 6..];
    // Its name is padded to an even length, and followed by its size.
    let mut rest = resource.get((usize::from(*resource.first()?) + 2) / 2 * 2 + 4..)?;
    let mut tags = Tags::new();
    while let [MARK, record, set, high, low, after @ ..] = rest {
        let bytes;
        (bytes, rest) = after.split_at_checked(u16::from_be_bytes([*high, *low]).into())?;
        if (*record, *set, bytes) == (1, 90, b"\x1b%G") {
            tags.insert("CodedCharacterSet".into(), Tag::Text("UTF-8".into()));
        }
        let Some(&(_, name)) = NAMES.iter().find(|it| *record == 2 && it.0 == *set) else {
            continue;
        };
        let tag = match (tags.remove(name), tag(name, bytes)) {
            (Some(Tag::Text(first)), Tag::Text(next)) => Tag::List(vec![first, next]),
            (Some(Tag::List(former)), Tag::Text(next)) => Tag::List([former, vec![next]].concat()),
            (_, tag) => tag,
        };
        tags.insert(name.into(), tag);
    }
    Some(tags)
}

fn tag(name: &str, bytes: &[u8]) -> Tag {
    if let ("ApplicationRecordVersion", &[high, low]) = (name, bytes) {
        return Tag::Whole(u16::from_be_bytes([high, low]).into());
    }
    let latin = |_| bytes.iter().copied().map(char::from).collect();
    let mut text = String::from_utf8(bytes.to_vec()).unwrap_or_else(latin);
    let colons: &[usize] = match text.len() {
        _ if !text.is_ascii() => &[],
        8 if name.contains("Date") => &[6, 4],
        6 if name.contains("Time") => &[4, 2],
        11 if name.contains("Time") => &[9, 4, 2],
        _ => &[],
    };
    colons.iter().for_each(|&at| text.insert(at, ':'));
    Tag::Text(text.trim_matches(['\0', ' ']).to_owned())
}

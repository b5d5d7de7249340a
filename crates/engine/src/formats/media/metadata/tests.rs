use exif::{Field, In, Value};

use super::*;

fn text(text: &str) -> Tag {
    Tag::Text(text.into())
}

#[test]
fn exif_has_the_usual_names_and_units() {
    let fractions = |all: &[(u32, u32)]| Value::Rational(all.iter().map(|&it| it.into()).collect());
    let fields = [
        (exif::Tag::DateTime, Value::Ascii(vec![b"2020:01:02 03:04:05".to_vec()])),
        (exif::Tag::PhotographicSensitivity, Value::Short(vec![100])),
        (exif::Tag::FNumber, fractions(&[(56, 10)])),
        (exif::Tag::ApertureValue, fractions(&[(4, 1)])),
        (exif::Tag::GPSLatitude, fractions(&[(10, 1), (30, 1), (0, 0)])),
    ];
    let fields = fields.map(|(tag, value)| Field { tag, ifd_num: In::PRIMARY, value });
    let (mut writer, mut file) = (exif::experimental::Writer::new(), std::io::Cursor::default());
    fields.iter().for_each(|field| writer.push_field(field));
    writer.write::<std::io::Cursor<Vec<u8>>>(&mut file, false).unwrap();
    let expected = [
        ("ModifyDate", text("2020:01:02 03:04:05")),
        ("ISO", Tag::Whole(100)),
        ("FNumber", Tag::Fraction(28, 5)),
        ("ApertureValue", Tag::Real(4.0)),
        ("GPSLatitude", Tag::Real(10.5)),
    ];
    assert_eq!(
        Metadata::of(file.get_ref()).exif,
        expected.map(|(name, it)| (name.into(), it)).into()
    );
}

#[test]
fn repeated_iptc_records_become_a_list() {
    let file = b"Photoshop 3.0\08BIM\x04\x04\0\0\0\0\0\x19\
                 \x1c\x02\x19\0\x01a\x1c\x02\x19\0\x01\xe9\x1c\x02\x37\0\x0820200102";
    let tags = Metadata::of(file).iptc;
    assert_eq!(tags["Keywords"], Tag::List(vec!["a".into(), "é".into()]));
    assert_eq!(tags["DateCreated"], text("2020:01:02"));
    assert!((0..file.len()).all(|end| Metadata::of(&file[..end]).iptc.len() < 2));
}

#[test]
fn xmp_gives_attributes_and_elements() {
    let file = "..<x:xmpmeta xmlns:x='x'><x:RDF><x:Description x:rating='4'>\
                <x:title><x:Alt><x:li>A</x:li></x:Alt></x:title></x:Description></x:RDF></x:xmpmeta>..";
    let tags = Metadata::of(file.as_bytes()).xmp;
    assert_eq!((&tags["Rating"], &tags["Title"]), (&text("4"), &text("A")));
}

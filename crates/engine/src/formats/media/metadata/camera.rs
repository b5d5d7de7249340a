//! Reads Exif.

use exif::{In, Value};

use super::{Tag, Tags};

/// Where the standard's name is not the usual one.
const NAMES: [(&str, &str); 11] = [
    ("BodySerialNumber", "SerialNumber"),
    ("CameraOwnerName", "OwnerName"),
    ("DateTime", "ModifyDate"),
    ("DateTimeDigitized", "CreateDate"),
    ("ExposureBiasValue", "ExposureCompensation"),
    ("FocalLengthIn35mmFilm", "FocalLengthIn35mmFormat"),
    ("ImageLength", "ImageHeight"),
    ("LensSpecification", "LensInfo"),
    ("PhotographicSensitivity", "ISO"),
    ("PixelXDimension", "ExifImageWidth"),
    ("PixelYDimension", "ExifImageHeight"),
];

pub(super) fn tags(file: &[u8]) -> Option<Tags> {
    let read = exif::Reader::new()
        .continue_on_error(true)
        .read_from_container(&mut std::io::Cursor::new(file));
    let read = read.or_else(|error| error.distill_partial_result(|_| {})).ok()?;
    let is_wanted = |field: &&exif::Field| {
        field.ifd_num == In::PRIMARY
            && field.tag.description().is_some()
            && field.tag != exif::Tag::MakerNote
    };
    let named = |field: &exif::Field| {
        let name = field.tag.to_string();
        let name = NAMES.iter().find(|it| it.0 == name).map_or(name, |it| it.1.to_owned());
        tag(&name, &field.value).map(|tag| (name, tag))
    };
    Some(read.fields().filter(is_wanted).filter_map(named).collect())
}

fn tag(name: &str, value: &Value) -> Option<Tag> {
    let fractions: Vec<(i64, i64)> = match value {
        Value::Ascii(lines) => {
            let text = text(lines.first()?);
            let number = text.parse().ok().filter(|_| name.starts_with("SubSec"));
            return Some(number.map_or(Tag::Text(text), Tag::Whole));
        }
        // The first eight bytes name a character set.
        Value::Undefined(bytes, _) if name == "UserComment" => {
            return Some(Tag::Text(text(bytes.get(8..)?)));
        }
        Value::Undefined(bytes, _) if name.ends_with("Version") => {
            return Some(Tag::Text(text(bytes)));
        }
        Value::Undefined(bytes, _) => bytes.iter().map(|&it| (it.into(), 1)).collect(),
        Value::Rational(all) => all.iter().map(|it| (it.num.into(), it.denom.into())).collect(),
        Value::SRational(all) => all.iter().map(|it| (it.num.into(), it.denom.into())).collect(),
        _ => value.iter_uint()?.map(|it| (it.into(), 1)).collect(),
    };
    let real =
        |&(over, under): &(i64, i64)| if under == 0 { 0.0 } else { over as f64 / under as f64 };
    let reals: Vec<_> = fractions.iter().map(real).collect();
    Some(match (name, &reals[..]) {
        ("ApertureValue" | "MaxApertureValue", &[stops]) => Tag::Real((stops / 2.0).exp2()),
        ("ShutterSpeedValue", &[stops]) => Tag::Real((-stops).exp2()),
        ("GPSLatitude" | "GPSLongitude", &[degrees, minutes, seconds]) => {
            Tag::Real(degrees + minutes / 60.0 + seconds / 3600.0)
        }
        ("GPSTimeStamp", [hours, minutes, seconds]) => {
            Tag::Text(format!("{hours:02}:{minutes:02}:{seconds:02}"))
        }
        (_, [_]) if matches!(value, Value::Rational(_) | Value::SRational(_)) => {
            reduced(fractions[0])
        }
        (_, [_]) => Tag::Whole(fractions[0].0),
        _ => Tag::Text(reals.iter().map(f64::to_string).collect::<Vec<_>>().join(" ")),
    })
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\0', "").trim().to_owned()
}

fn reduced((over, under): (i64, i64)) -> Tag {
    let (mut divisor, mut rest) = (over.abs(), under.abs());
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    match under {
        0 => Tag::Fraction(0, 1),
        _ => Tag::Fraction(over / divisor * under.signum(), under.abs() / divisor),
    }
}

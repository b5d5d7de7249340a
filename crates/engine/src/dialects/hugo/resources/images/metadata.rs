//! `.Meta`, and `.Exif`, which it replaces. Both tell of the original of a processed picture.

use std::sync::Arc;

use jiff::tz::TimeZone;

use super::nodes::{self, Labels};
use crate::dialects::hugo::configuration::Glob;
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::Resource;
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{Error, List, Map, Object, Render, Result, Shape, Time, Value};
use crate::formats::media::metadata::{Metadata, Tag, Tags};

/// From the best.
const DATES: [&str; 4] = ["DateTimeOriginal", "CreateDate", "ModifyDate", "DateCreated"];

fn read(reader: &Reader, resource: &Resource) -> Result<Metadata> {
    (*reader.cx.get(&Labels(nodes::original(resource.pipe())))).clone().map_err(Error::new)
}

/// Hugo gives nothing, rather than empty tags, for the formats that hold none.
fn holds_tags(reader: &Reader, resource: &Resource) -> bool {
    !matches!(&*resource.media_type(&reader.config).sub, "bmp" | "gif")
}

pub(super) fn orientation(reader: &Reader, resource: &Resource) -> Result<u8> {
    Ok(orientation_in(&read(reader, resource)?.exif))
}

pub(super) fn meta(reader: &Reader, resource: &Resource) -> Result<Value> {
    if !holds_tags(reader, resource) {
        return Ok(Value::Nil);
    }
    let settings = reader.config.settings.at("imaging.meta");
    let pattern = |it: &Datum| {
        let text = it.text();
        Glob::new(text.trim_start_matches("! ")).map(|glob| (glob, !text.starts_with("! ")))
    };
    let patterns = settings.get("fields").items().iter().map(pattern);
    let patterns = patterns.collect::<Result<Vec<_>, _>>().map_err(Error::new)?;
    let is_shown = |name: &str| {
        let verdicts =
            Vec::from_iter(patterns.iter().filter(|it| it.0.matches(name)).map(|it| it.1));
        !verdicts.contains(&false) && (!verdicts.is_empty() || patterns.iter().all(|it| !it.1))
    };
    let Metadata { exif, iptc, xmp } = read(reader, resource)?;
    let [exif, iptc, xmp] =
        [("exif", exif), ("iptc", iptc), ("xmp", xmp)].map(|(source, mut tags)| {
            let is_read = settings
                .get("sources")
                .items()
                .iter()
                .any(|it| it.text().eq_ignore_ascii_case(source));
            tags.retain(|name, _| is_read && is_shown(name));
            tags
        });
    let (latitude, longitude) = place(&exif).or_else(|| place(&xmp)).unwrap_or_default();
    let date = [&exif, &xmp, &iptc].into_iter().find_map(date_in);
    let map =
        |tags: &Tags| Map::from_iter(tags.iter().map(|(name, tag)| (&**name, value(tag)))).into();
    let fields = [
        ("Lat", latitude.into()),
        ("Long", longitude.into()),
        ("Date", Value::object(date.unwrap_or_else(Time::zero))),
        ("Orientation", u32::from(orientation_in(&exif)).into()),
        ("Exif", map(&exif)),
        ("IPTC", map(&iptc)),
        ("XMP", map(&xmp)),
    ];
    Ok(Record::value("*meta.MetaInfo", fields))
}

pub(super) fn exif(reader: &Reader, resource: &Resource) -> Result<Value> {
    if !holds_tags(reader, resource) {
        return Ok(Value::Nil);
    }
    let (settings, tags) =
        (reader.config.settings.at("imaging.exif"), read(reader, resource)?.exif);
    let pattern = |key: &str| match &*settings.get(key).text() {
        "" => Ok(None),
        text => regex::Regex::new(&format!("(?i){text}"))
            .map(Some)
            .map_err(|_| Error::new(format!("`imaging.exif.{key}` is no regular expression"))),
    };
    let (included, excluded) = (pattern("includefields")?, pattern("excludefields")?);
    let shown = tags.iter().filter(|(name, _)| {
        included.as_ref().is_none_or(|it| it.is_match(name))
            && !excluded.as_ref().is_some_and(|it| it.is_match(name))
    });
    let place =
        place(&tags).filter(|_| !settings.get("disablelatlong").is_true()).unwrap_or_default();
    let date = date_in(&tags).filter(|_| !settings.get("disabledate").is_true());
    let fields = [
        ("Lat", place.0.into()),
        ("Long", place.1.into()),
        ("Date", Value::object(date.unwrap_or_else(Time::zero))),
        ("Tags", Map::from_iter(shown.map(|(name, tag)| (&**name, value(tag)))).into()),
    ];
    Ok(Record::value("*meta.ExifInfo", fields))
}

fn orientation_in(tags: &Tags) -> u8 {
    if let Some(&Tag::Whole(number @ 1..=8)) = tags.get("Orientation") { number as u8 } else { 0 }
}

fn date_in(tags: &Tags) -> Option<Time> {
    DATES.iter().find_map(|name| time(tags.get(*name)?))
}

/// Exif has colons in its dates.
fn time(tag: &Tag) -> Option<Time> {
    let Tag::Text(text) = tag else { return None };
    let colons = if text.find(':') == Some(4) { 2 } else { 0 };
    cast::parse_time(&text.replacen(':', "-", colons), &TimeZone::UTC)
}

/// Latitude and longitude. XMP writes one as `36,35.8N`.
fn place(tags: &Tags) -> Option<(f64, f64)> {
    let degrees = |name: &str| {
        let (amount, side) = match (tags.get(name)?, tags.get(&format!("{name}Ref"))) {
            (Tag::Real(amount), Some(Tag::Text(side))) => (*amount, &**side),
            (Tag::Real(amount), _) => (*amount, ""),
            (Tag::Text(text), _) => {
                let parts =
                    text.trim_end_matches(char::is_alphabetic).split(',').zip([1.0, 60.0, 3600.0]);
                (
                    parts
                        .map(|(it, per)| Some(it.parse::<f64>().ok()? / per))
                        .sum::<Option<_>>()?,
                    &**text,
                )
            }
            _ => return None,
        };
        Some(if side.ends_with(['S', 'W']) { -amount } else { amount })
    };
    degrees("GPSLatitude").zip(degrees("GPSLongitude"))
}

fn value(tag: &Tag) -> Value {
    match *tag {
        Tag::Text(ref text) => text.clone().into(),
        Tag::Whole(number) => number.into(),
        Tag::Real(number) => number.into(),
        Tag::Fraction(over, under) => Value::object(Fraction { over, under }),
        Tag::List(ref items) => List::from_iter(items.iter().cloned()).of_type("[]string").into(),
    }
}

/// It prints as `1/200`, and counts as a number.
struct Fraction {
    over: i64,
    under: i64,
}

impl Fraction {
    fn real(&self) -> Value {
        Value::Float(self.over as f64 / self.under as f64)
    }

    fn written(&self) -> String {
        if self.under == 1 {
            self.over.to_string()
        } else {
            format!("{}/{}", self.over, self.under)
        }
    }
}

impl Object for Fraction {
    fn type_name(&self) -> &str {
        "*imagemeta.rat[uint32]"
    }

    fn shape(&self) -> Shape {
        Shape::Named(self.real())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "Den" => Some(self.under.into()),
            "Float64" => Some(self.real()),
            "Num" => Some(self.over.into()),
            "String" => Some(self.written().into()),
            _ => None,
        })
    }

    fn is_true(&self, _: &mut Render) -> Result<bool> {
        Ok(true)
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.written().into()))
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(self.written().into()))
    }
}

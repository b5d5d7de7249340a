//! Go's `time.Time`, with the methods that templates call on it.

mod duration;
mod layout;

use std::cmp::Ordering;
use std::sync::Arc;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime};

pub(crate) use self::duration::Duration;
use self::layout::{MONTHS, WEEKDAYS};
use super::error::{Error, Result, refuse};
use super::values::{Integer, Object, Render, Value};

/// The start of the year 1, which is what a time is until it is set.
const ZERO: Timestamp = Timestamp::constant(-62_135_596_800, 0);

#[derive(Clone)]
pub(crate) struct Time(ZonedDateTime);

impl Time {
    pub(crate) fn new(time: ZonedDateTime) -> Time {
        Time(time)
    }

    pub(crate) fn zero() -> Time {
        Time::new(ZERO.to_zoned_datetime(TimeZone::UTC))
    }

    /// The time that `value` is. An object that stands for one, and reads it only when asked, has
    /// the same type name, and the field `Time`.
    pub(crate) fn of(render: &mut Render, value: &Value) -> Result<Option<Time>> {
        Ok(match (value.downcast::<Time>(), value) {
            (None, Value::Object(object)) if object.type_name() == "time.Time" => {
                object.field(render, "Time")?.and_then(|time| time.downcast().cloned())
            }
            (time, _) => time.cloned(),
        })
    }

    pub(crate) fn zoned(&self) -> &ZonedDateTime {
        &self.0
    }

    pub(crate) fn format(&self, layout: &str) -> String {
        layout::format(&self.0, layout)
    }

    /// Down to a multiple of `step` nanoseconds since the zero time, after `lead` more of them.
    fn truncate(&self, step: i64, lead: i64) -> Result<ZonedDateTime, jiff::Error> {
        if step <= 0 {
            return Ok(self.0.clone());
        }
        let elapsed = self.0.timestamp().as_nanosecond() - ZERO.as_nanosecond() + i128::from(lead);
        self.0
            .checked_add(SignedDuration::from_nanos(lead - elapsed.rem_euclid(step.into()) as i64))
    }

    /// Orders this and `other`. A time that is read lazily may know that from less than its value.
    pub(crate) fn compare(&self, render: &mut Render, other: &Value) -> Result<Ordering> {
        match (other.downcast::<Time>(), other) {
            (Some(other), _) => Ok(self.0.timestamp().cmp(&other.0.timestamp())),
            (None, Value::Object(object)) if object.type_name() == "time.Time" => {
                let sign = object.method(render, "Compare", &[Value::object(self.clone())])?;
                Ok(0.cmp(&sign.and_then(|sign| sign.as_int()).unwrap_or(0)))
            }
            _ => Err(no_time(other)),
        }
    }

    /// As in Go, a day that the month lacks runs over into the next.
    fn add_date(&self, years: i64, months: i64, days: i64) -> Result<ZonedDateTime, jiff::Error> {
        let months = Span::new().try_months(years.saturating_mul(12).saturating_add(months))?;
        let days = Span::new().try_days(days.saturating_add(i64::from(self.0.day()) - 1))?;
        let wall_clock =
            self.0.datetime().first_of_month().checked_add(months)?.checked_add(days)?;
        wall_clock.to_zoned_datetime(self.0.time_zone().clone())
    }
}

impl Object for Time {
    fn type_name(&self) -> &str {
        "time.Time"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (time, moment) = (&self.0, self.0.timestamp());
        let since_1970 = |nanoseconds: i128| {
            Integer::of_type("int64", moment.as_nanosecond().div_euclid(nanoseconds) as i64)
        };
        Ok(Some(match name {
            "Year" => i64::from(time.year()).into(),
            "YearDay" => i64::from(time.day_of_year()).into(),
            "Day" => i64::from(time.day()).into(),
            "Hour" => i64::from(time.hour()).into(),
            "Minute" => i64::from(time.minute()).into(),
            "Second" => i64::from(time.second()).into(),
            "Nanosecond" => time.subsec_nanosecond().into(),
            "Month" => {
                Integer::with_text("time.Month", time.month(), MONTHS[time.month() as usize - 1])
            }
            "Weekday" => {
                let day = time.weekday().to_sunday_zero_offset();
                Integer::with_text("time.Weekday", day, WEEKDAYS[day as usize])
            }
            "Unix" => since_1970(1_000_000_000),
            "UnixMilli" => since_1970(1_000_000),
            "UnixMicro" => since_1970(1_000),
            "UnixNano" => since_1970(1),
            "IsZero" => (moment == Time::zero().zoned().timestamp()).into(),
            "IsDST" => time.time_zone().to_offset_info(moment).dst().is_dst().into(),
            // A build must not depend on the machine's zone.
            "UTC" | "Local" => Value::object(Time::new(moment.to_zoned_datetime(TimeZone::UTC))),
            "Location" => Value::object(Location(time.time_zone().clone())),
            "String" => self.text(render)?.into(),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let moved = |time: Result<ZonedDateTime, jiff::Error>| match time {
            Ok(time) => Ok(Value::object(Time::new(time))),
            Err(_) => refuse!("times before the year -9999 or after 9999 are not supported"),
        };
        Ok(Some(match (name, args) {
            ("Format", [Value::String(layout) | Value::Safe(_, layout)]) => {
                self.format(layout).into()
            }
            ("Before", [other]) => self.compare(render, other)?.is_lt().into(),
            ("After", [other]) => self.compare(render, other)?.is_gt().into(),
            ("Equal", [other]) => self.compare(render, other)?.is_eq().into(),
            ("Compare", [other]) => (self.compare(render, other)? as i64).into(),
            ("Sub", [other]) => {
                let other = Time::of(render, other)?.ok_or_else(|| no_time(other))?;
                Value::object(Duration::from(
                    self.0.timestamp().duration_since(other.0.timestamp()),
                ))
            }
            ("Add", [span]) => moved(self.0.checked_add(SignedDuration::from_nanos(whole(span)?)))?,
            ("Truncate", [step]) => moved(self.truncate(whole(step)?, 0))?,
            ("Round", [step]) => moved(self.truncate(whole(step)?, whole(step)? / 2))?,
            ("In", [place]) if let Some(Location(zone)) = place.downcast() => {
                Value::object(Time::new(self.0.with_time_zone(zone.clone())))
            }
            ("AddDate", [years, months, days]) => {
                moved(self.add_date(whole(years)?, whole(months)?, whole(days)?))?
            }
            _ => return Ok(None),
        }))
    }

    fn is_true(&self, render: &mut Render) -> Result<bool> {
        Ok(!render.is_lenient || self.0.timestamp() != ZERO)
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.format("2006-01-02 15:04:05.999999999 -0700 MST").into()))
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(self.format("2006-01-02T15:04:05.999999999Z07:00").into()))
    }

    fn equals(&self, other: &Value) -> bool {
        let is_same = |Time(other): &Time| *other == self.0 && other.offset() == self.0.offset();
        other.downcast().is_some_and(is_same)
    }
}

struct Location(TimeZone);

impl Object for Location {
    fn type_name(&self) -> &str {
        "*time.Location"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(self.text(render)?.filter(|_| name == "String").map(Value::from))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.0.iana_name().unwrap_or_default().into()))
    }
}

fn no_time(value: &Value) -> Error {
    Error::new(format!("expected a time, not {}", value.type_name()))
}

/// Go lets a literal such as `1e9` stand for one.
fn whole(value: &Value) -> Result<i64> {
    match (value, value.as_int()) {
        (_, Some(number)) => Ok(number),
        (&Value::Float(number), _) if number as i64 as f64 == number => Ok(number as i64),
        _ => refuse!("expected a whole number, not {}", value.type_name()),
    }
}

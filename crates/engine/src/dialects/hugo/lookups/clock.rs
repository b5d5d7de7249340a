//! `now`, which reads the clock no finer than it is used: a footer's year changes once a year.

use std::sync::Arc;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

use super::localised::{format_time, time_zone};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::files;
use crate::dialects::hugo::library::Namespace;
use crate::dialects::hugo::library::arguments::{and_optional, exactly};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Object, Render, Result, Time, Value};
use crate::graph::inputs::{HasPassed, Instant, Today};
use crate::graph::{Cx, Keep, Rule, Tier};

/// Past times within so many seconds share one look at the clock.
const SPAN: i64 = 1 << 24;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "time.Now" | "now" => |_, _| Ok(Value::object(Now)),
        "time" => |render, args| {
            if args.is_empty() {
                Ok(Value::object(Namespace("time")))
            } else {
                as_time(render, args)
            }
        },
        "time.AsTime" => as_time,
        "time.Format" | "dateFormat" => format,
        "time.In" => |render, args| {
            let [zone, time] = exactly(args)?;
            let zone = cast::time_zone(&cast::text(render, zone)?)?;
            Ok(Value::object(Time::new(time_of(render, time)?.zoned().with_time_zone(zone))))
        },
        _ => return None,
    })
}

fn time_of(render: &mut Render, value: &Value) -> Result<Time> {
    cast::time(&cast::settled(render, value)?, &time_zone(Reader::of(render).site_config())?)
}

fn as_time(render: &mut Render, args: &[Value]) -> Result<Value> {
    Ok(match and_optional(args)? {
        ([time], _) if time.type_name() == "time.Time" => time.clone(),
        ([written], Some(zone)) => {
            Value::object(cast::time(written, &cast::time_zone(&cast::text(render, zone)?)?)?)
        }
        ([written], None) => Value::object(time_of(render, written)?),
    })
}

fn format(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [layout, time] = exactly(args)?;
    let layout = cast::text(render, layout)?;
    if time.downcast::<Now>().is_some() && shows_only_the_day(&layout) {
        let Reader { cx, site, .. } = Reader::of(render);
        return Ok(cx.get(&TodayAs { layout, site: Some(*site) }).as_str().into());
    }
    let time = time_of(render, time)?;
    let reader = Reader::of(render);
    Ok(format_time(&reader.config, reader.site, &time, &layout).into())
}

fn in_utc(moment: Timestamp) -> Time {
    Time::new(moment.to_zoned_datetime(TimeZone::UTC))
}

fn at_second(second: i64) -> Time {
    in_utc(Timestamp::from_second(second).unwrap_or_default())
}

fn shows_only_the_day(layout: &str) -> bool {
    let last = Timestamp::UNIX_EPOCH + SignedDuration::new(86_399, 999_999_999);
    !layout.starts_with(":time") && at_second(0).format(layout) == in_utc(last).format(layout)
}

fn today(cx: &Cx) -> Time {
    at_second(cx.get(&Today("UTC".into())).map_or(0, |day| day.seconds))
}

/// The day as a layout shows it, in English or in a site's language.
#[derive(Serialize, Deserialize)]
pub(super) struct TodayAs {
    layout: Arc<str>,
    site: Option<SiteId>,
}

impl Rule for TodayAs {
    type Value = String;
    const NAME: &'static str = "today_as";
    const IS_COMMON: bool = true;
    const KEEP: Keep<String> = Keep::Resident;
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> String {
        match self.site {
            Some(site) => format_time(&files::config(cx), site, &today(cx), &self.layout),
            None => today(cx).format(&self.layout),
        }
    }

    fn label(&self) -> String {
        self.layout.to_string()
    }
}

/// It is in UTC, since a build must not depend on the machine.
struct Now;

impl Now {
    fn exactly(render: &mut Render) -> Time {
        at_second(*Reader::of(render).cx.get(&Instant))
    }

    fn shown_as(render: &mut Render, layout: &str) -> Value {
        Reader::of(render).cx.get(&TodayAs { layout: layout.into(), site: None }).as_str().into()
    }
}

impl Object for Now {
    fn type_name(&self) -> &str {
        "time.Time"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Time" => Value::object(Now::exactly(render)),
            "UTC" | "Local" => Value::object(Now),
            "IsZero" | "IsDST" => false.into(),
            "Year" => cast::int(&Now::shown_as(render, "2006"))?.into(),
            "Month" | "Day" | "YearDay" | "Weekday" | "Location" => {
                return today(&Reader::of(render).cx).field(render, name);
            }
            _ => return Now::exactly(render).field(render, name),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let other = args.first().and_then(Value::downcast::<Time>);
        Ok(Some(match (name, args, other) {
            ("Format", [Value::String(layout)], _) if shows_only_the_day(layout) => {
                Now::shown_as(render, layout)
            }
            ("After", [_], Some(other)) => has_passed(render, other).into(),
            ("Before", [_], Some(other)) => (!has_passed(render, other)).into(),
            ("Compare", [_], Some(other)) => {
                Value::Int(if has_passed(render, other) { 1 } else { -1 })
            }
            _ => return Now::exactly(render).method(render, name, args),
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        Now::exactly(render).text(render)
    }

    fn json(&self, render: &mut Render) -> Result<Option<Value>> {
        Now::exactly(render).json(render)
    }
}

fn has_passed(render: &mut Render, time: &Time) -> bool {
    let (cx, second) = (&Reader::of(render).cx, time.zoned().timestamp().as_second());
    *cx.get(&HasPassed((second.div_euclid(SPAN) + 1) * SPAN)) || *cx.get(&HasPassed(second))
}

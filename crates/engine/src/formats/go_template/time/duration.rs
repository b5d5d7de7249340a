//! Go's `time.Duration`: a count of nanoseconds that prints as `1h2m3.5s`.

use std::fmt;
use std::sync::Arc;

use jiff::SignedDuration;

use crate::formats::go_template::error::Result;
use crate::formats::go_template::values::{Integer, Object, Render, Shape, Value};

const MICROSECOND: i64 = 1000;
const MILLISECOND: i64 = 1000 * MICROSECOND;
const SECOND: i64 = 1000 * MILLISECOND;
const MINUTE: i64 = 60 * SECOND;
const HOUR: i64 = 60 * MINUTE;

pub(crate) struct Duration(pub(crate) i64);

/// One of more than 292 years becomes the longest that there is.
impl From<SignedDuration> for Duration {
    fn from(span: SignedDuration) -> Duration {
        Duration(span.as_nanos().clamp(i64::MIN.into(), i64::MAX.into()) as i64)
    }
}

impl Object for Duration {
    fn type_name(&self) -> &str {
        "time.Duration"
    }

    fn shape(&self) -> Shape {
        Shape::Named(Value::Int(self.0))
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let exactly =
            |unit: i64| ((self.0 / unit) as f64 + (self.0 % unit) as f64 / unit as f64).into();
        let whole = |unit: i64| Integer::of_type("int64", self.0 / unit);
        Ok(Some(match name {
            "Hours" => exactly(HOUR),
            "Minutes" => exactly(MINUTE),
            "Seconds" => exactly(SECOND),
            "Milliseconds" => whole(MILLISECOND),
            "Microseconds" => whole(MICROSECOND),
            "Nanoseconds" => whole(1),
            "Abs" => Value::object(Duration(self.0.saturating_abs())),
            "String" => self.to_string().into(),
            _ => return Ok(None),
        }))
    }

    fn method(&self, _: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Round" | "Truncate", [step]) = (name, args) else { return Ok(None) };
        let step = super::whole(step)?.max(1);
        let lead = if name == "Round" { step / 2 * self.0.signum() } else { 0 };
        Ok(Some(Value::object(Duration(self.0.saturating_add(lead) / step * step))))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.to_string().into()))
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if self.0 < 0 { "-" } else { "" })?;
        let (hours, minutes) = ((self.0 / HOUR).abs(), (self.0 % HOUR / MINUTE).abs());
        match (hours, minutes) {
            (0, 0) => {}
            (0, _) => write!(formatter, "{minutes}m")?,
            _ => write!(formatter, "{hours}h{minutes}m")?,
        }
        let (unit, name) = match self.0.saturating_abs() {
            1..MICROSECOND => (1, "ns"),
            MICROSECOND..MILLISECOND => (MICROSECOND, "µs"),
            MILLISECOND..SECOND => (MILLISECOND, "ms"),
            _ => (SECOND, "s"),
        };
        write!(formatter, "{}{name}", (self.0 % MINUTE).abs() as f64 / unit as f64)
    }
}

//! The spellings of a date that Hugo understands.

use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

use crate::formats::go_template::Time;

/// `Y` has four digits; `y`, `M`, `D`, `m` and `s` two; `d` and `h` one or two. `N` is a month's
/// name, `W` a weekday's, `o` an offset, `z` a zone's name, and `p` AM or PM.
#[rustfmt::skip]
const SPELLINGS: [&str; 19] = [
    "Y-M-D", "Y-M-DTh:m:so", "Y-M-DTh:m:s", "Y-M-D h:m:s", "Y-M-D h:m:so", "Y-M-D h:m:s o",
    "Y-M-D h:m:s o z", "D N Y", "W, D N Y h:m:s o", "W, D N Y h:m:s z", "D N y h:m o", "D N y h:m z",
    "W, D-N-y h:m:s z", "W N d h:m:s Y", "W N d h:m:s z Y", "W N D h:m:s o Y", "h:mp", "N d h:m:s",
    "Y-M-D h:m:s z",
];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

/// `zone` serves a text that has no offset. A zone's name, such as `EST`, counts for nothing.
pub(crate) fn parse_time(text: &str, zone: &TimeZone) -> Option<Time> {
    let parts = SPELLINGS.iter().find_map(|spelling| Parts::read(text, spelling))?;
    let Parts { year, month, day, hour, minute, second, nanosecond, offset, .. } = parts;
    let [month, day, hour, minute, second] = [month, day, hour, minute, second].map(|it| it as i8);
    let clock = DateTime::new(year as i16, month, day, hour, minute, second, nanosecond).ok()?;
    let zone = match offset {
        Some(seconds) => TimeZone::fixed(Offset::from_seconds(seconds).ok()?),
        None => zone.clone(),
    };
    clock.to_zoned_datetime(zone).ok().map(Time::new)
}

#[derive(Default)]
struct Parts<'a> {
    rest: &'a str,
    year: i32,
    month: i32,
    day: i32,
    hour: i32,
    minute: i32,
    second: i32,
    nanosecond: i32,
    offset: Option<i32>,
}

impl<'a> Parts<'a> {
    fn read(text: &'a str, spelling: &str) -> Option<Parts<'a>> {
        let mut parts = Parts { rest: text, month: 1, day: 1, ..Parts::default() };
        spelling.chars().try_for_each(|part| parts.read_part(part))?;
        parts.rest.is_empty().then_some(parts)
    }

    fn read_part(&mut self, part: char) -> Option<()> {
        match part {
            'Y' => self.year = self.number(4, 4)?,
            'y' => self.year = (self.number(2, 2)? + 31) % 100 + 1969,
            'M' => self.month = self.number(2, 2)?,
            'N' => self.month = Self::position(&MONTHS, self.word())? + 1,
            'W' => _ = Self::position(&WEEKDAYS, self.word().get(..3)?)?,
            'D' => self.day = self.number(2, 2)?,
            'd' => self.day = self.number(1, 2)?,
            'h' => self.hour = self.number(1, 2)?,
            'm' => self.minute = self.number(2, 2)?,
            's' => (self.second, self.nanosecond) = (self.number(2, 2)?, self.fraction()),
            'p' => self.hour = self.hour % 12 + 12 * Self::position(&["am", "pm"], self.word())?,
            'o' => self.offset = Some(self.offset()?),
            'z' if self.rest.starts_with(['+', '-']) => _ = self.offset()?,
            'z' => _ = self.word().get(..3)?,
            ' ' => self.rest = self.rest.strip_prefix(' ')?.trim_start_matches(' '),
            mark => self.rest = self.rest.strip_prefix(mark)?,
        }
        Some(())
    }

    fn take(&mut self, most: usize, fits: fn(&u8) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.bytes().take(most).take_while(fits).count());
        taken
    }

    fn skip(&mut self, marks: &[char]) -> bool {
        self.rest.strip_prefix(marks).map(|rest| self.rest = rest).is_some()
    }

    fn number(&mut self, least: usize, most: usize) -> Option<i32> {
        Some(self.take(most, u8::is_ascii_digit)).filter(|it| it.len() >= least)?.parse().ok()
    }

    fn word(&mut self) -> &'a str {
        self.take(usize::MAX, u8::is_ascii_alphabetic)
    }

    fn position(names: &[&str], word: &str) -> Option<i32> {
        names.iter().position(|name| name.eq_ignore_ascii_case(word)).map(|index| index as i32)
    }

    fn fraction(&mut self) -> i32 {
        let digits =
            if self.skip(&['.', ',']) { self.take(usize::MAX, u8::is_ascii_digit) } else { "" };
        format!("{digits:0<9.9}").parse().unwrap_or(0)
    }

    fn offset(&mut self) -> Option<i32> {
        if self.skip(&['Z']) {
            return Some(0);
        }
        let sign = if self.rest.starts_with('-') { -1 } else { 1 };
        self.skip(&['+', '-']).then_some(())?;
        let hours = self.number(2, 2)?;
        self.skip(&[':']);
        Some(sign * (hours * 3600 + self.number(2, 2)? * 60))
    }
}

//! Dates as a language writes them, in the Gregorian calendar.

use icu_calendar::Gregorian;
use icu_datetime::FixedCalendarDateTimeFormatter;
use icu_datetime::fieldsets::enums::DateFieldSet;
use icu_datetime::fieldsets::{YMD, YMDE};
use icu_datetime::options::YearStyle;
use icu_datetime::pattern::{DateTimePattern, FixedCalendarDateTimeNames};
use writeable::TryWriteable;

use super::Locale;
use crate::formats::values::date::Date;

type Day = icu_calendar::Date<Gregorian>;

impl Locale {
    /// `format` is one of the styles `full`, `long`, `medium` and `short`, or as for `strftime`.
    pub(crate) fn format_date(&self, date: Date, format: &str) -> Result<String, String> {
        let (year, month, day) = date.day();
        let Ok(day) = Day::try_new_gregorian(year, month, day) else { return date.format(format) };
        match style(format) {
            Some(fields) => FixedCalendarDateTimeFormatter::try_new((&self.0).into(), fields)
                .map(|formatter| formatter.format(&day).to_string())
                .map_err(|error| error.to_string()),
            None => date.format(&self.with_names(format, &day)),
        }
    }

    /// Whether CLDR says how it writes dates.
    pub(crate) fn has_dates(&self) -> bool {
        self.name_in(Date { seconds: 0, offset: 0 }, "MMMM").is_some_and(|name| name != "M01")
    }

    /// The name of a date's month or weekday, by a pattern of CLDR's such as `MMM`.
    pub(crate) fn name_in(&self, date: Date, pattern: &str) -> Option<String> {
        let (year, month, day) = date.day();
        self.name_of(pattern, &Day::try_new_gregorian(year, month, day).ok()?)
    }

    /// Writes out the conversions that stand for the names of months and weekdays.
    fn with_names(&self, format: &str, day: &Day) -> String {
        // Many languages inflect a month that has a day before it.
        let has_day = conversions(format).any(|(.., letter)| matches!(letter, 'd' | 'e'));
        let (mut written, mut end) = (String::new(), 0);
        for (start, flags, letter) in conversions(format) {
            let pattern = match (letter, has_day) {
                ('B', true) => "MMMM",
                ('B', false) => "LLLL",
                ('b' | 'h', true) => "MMM",
                ('b' | 'h', false) => "LLL",
                ('A', _) => "EEEE",
                ('a', _) => "EEE",
                _ => continue,
            };
            let Some(name) = self.name_of(pattern, day) else { continue };
            written += &format[end..start];
            written += &if flags.contains('^') { name.to_uppercase() } else { name };
            end = start + flags.len() + "%B".len();
        }
        written + &format[end..]
    }

    fn name_of(&self, pattern: &str, day: &Day) -> Option<String> {
        let pattern: DateTimePattern = pattern.parse().ok()?;
        let mut names =
            FixedCalendarDateTimeNames::<Gregorian, DateFieldSet>::try_new((&self.0).into())
                .ok()?;
        let formatter = names.include_for_pattern(&pattern).ok()?;
        Some(formatter.format(day).try_write_to_string().ok()?.into_owned())
    }
}

fn style(name: &str) -> Option<DateFieldSet> {
    Some(match name {
        "full" => DateFieldSet::YMDE(YMDE::long()),
        "long" => DateFieldSet::YMD(YMD::long()),
        "medium" => DateFieldSet::YMD(YMD::medium()),
        "short" => DateFieldSet::YMD(YMD::short().with_year_style(YearStyle::Full)),
        _ => return None,
    })
}

/// Where each `%` that starts a conversion stands, with its flags and its letter.
fn conversions(format: &str) -> impl Iterator<Item = (usize, &str, char)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + format[end..].find('%')?;
        let rest = &format[start + 1..];
        let is_flag = |c: char| c.is_ascii_digit() || "-_^#".contains(c);
        let (length, letter) = rest.char_indices().find(|&(_, c)| !is_flag(c))?;
        end = start + 1 + length + letter.len_utf8();
        Some((start, &rest[..length], letter))
    })
}

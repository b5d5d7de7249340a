//! `time.Format`: Go's layouts with a language's names, and styles such as `:date_long`.

use super::locale;
use crate::dialects::hugo::configuration::{Config, SiteId};
use crate::formats::go_template::Time;
use crate::formats::locale::Locale;
use crate::formats::values::date::Date;

/// For each language, the layouts that give what Hugo prints. `%H` is the hour without a leading zero.
/// ICU4X words many of them otherwise, so it serves only the dates of other languages.
const LAYOUTS: &str = include_str!("styles.txt");
#[rustfmt::skip]
const STYLES: [&str; 7] = [
    ":date_full", ":date_long", ":date_medium", ":date_short", ":time_long", ":time_medium", ":time_short",
];
const USUAL_TIMES: [&str; 3] = ["15:04:05 MST", "15:04:05", "15:04"];

/// Hugo prints nothing for these languages' short names.
const WITHOUT_SHORT_MONTHS: [&str; 8] = ["ar", "ja", "km", "ko", "ne", "ps", "ur", "zh-Hant"];
const WITHOUT_SHORT_WEEKDAYS: [&str; 6] = ["ar", "fa", "my", "ps", "sw", "ur"];

pub(crate) fn format_time(config: &Config, site: SiteId, time: &Time, layout: &str) -> String {
    let locale = locale(config, site);
    let style = if layout == ":time_full" { ":time_long" } else { layout };
    let Some(column) = STYLES.iter().position(|it| it.eq_ignore_ascii_case(style)) else {
        return with_names(&locale, time, layout);
    };
    let mut rows = locale.lineage().into_iter().filter_map(|tag| {
        LAYOUTS.lines().map(|row| row.split('|')).find_map(|mut row| {
            row.next().filter(|own| own.eq_ignore_ascii_case(&tag)).and_then(|_| row.nth(column))
        })
    });
    let Some(layout) = rows.next().or_else(|| USUAL_TIMES.get(column.checked_sub(4)?).copied())
    else {
        return locale
            .format_date(date_of(time), &STYLES[column][":date_".len()..])
            .unwrap_or_default();
    };
    // A zone that is only an offset has no name.
    let is_unnamed = column == 4 && time.format("MST").starts_with(['+', '-']);
    let layout = if is_unnamed { &layout.replace("MST", "") } else { layout };
    let text = with_names(&locale, time, &layout.replace("2006", "%Y"));
    let (year, hour) = (time.zoned().year(), time.zoned().hour());
    text.replace("%Y", &year.to_string()).replace("%H", &hour.to_string())
}

fn date_of(time: &Time) -> Date {
    Date { seconds: time.zoned().timestamp().as_second(), offset: time.zoned().offset().seconds() }
}

/// As in Hugo, a layout with both a long and a short name gets only the long one translated.
fn with_names(locale: &Locale, time: &Time, layout: &str) -> String {
    let mut text = time.format(layout);
    let months = [("January", "MMMM", &[][..]), ("Jan", "MMM", &WITHOUT_SHORT_MONTHS)];
    let weekdays = [("Monday", "EEEE", &[][..]), ("Mon", "EEE", &WITHOUT_SHORT_WEEKDAYS)];
    for forms in [months, weekdays] {
        if let Some((part, pattern, lacking)) = forms.into_iter().find(|it| layout.contains(it.0))
            && let Some(name) = locale.name_in(date_of(time), pattern)
        {
            let is_lacking = locale.lineage().iter().any(|tag| lacking.contains(&tag.as_str()));
            text = text.replace(&time.format(part), if is_lacking { "" } else { &name });
        }
    }
    text
}

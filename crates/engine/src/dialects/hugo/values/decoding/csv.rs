//! CSV, as rows of text.

use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::Problem;

pub(crate) struct CsvOptions {
    pub(crate) delimiter: char,
    pub(crate) comment: Option<char>,
    /// Whether a quote may stand anywhere.
    pub(crate) has_lazy_quotes: bool,
    /// Whether the rows become maps, keyed by the first.
    pub(crate) has_heading: bool,
}

impl Default for CsvOptions {
    fn default() -> CsvOptions {
        CsvOptions { delimiter: ',', comment: None, has_lazy_quotes: false, has_heading: false }
    }
}

impl CsvOptions {
    pub(crate) fn read(&self, text: &str) -> Result<Datum, Problem> {
        let text = text.replace("\r\n", "\n");
        let (mut rest, mut rows) = (text.as_str(), Vec::<Vec<Datum>>::new());
        while let Some(first) = rest.chars().next() {
            if first == '\n' || Some(first) == self.comment {
                rest = rest.split_once('\n').map_or("", |(_, after)| after);
                continue;
            }
            let before = &text[..text.len() - rest.len()];
            let here = |message| Problem::new(1 + before.matches('\n').count() as u32, message);
            let row = self.row(&mut rest).map_err(here)?;
            if rows.first().is_some_and(|first| first.len() != row.len()) {
                return Err(here("this row has another number of fields than the first"));
            }
            rows.push(row);
        }
        let Some((heading, body)) = rows.split_first().filter(|_| self.has_heading) else {
            return Ok(rows.into_iter().map(Datum::from_iter).collect());
        };
        let keyed =
            |row: &Vec<Datum>| Fields::from_iter(heading.iter().map(Datum::text).zip(row.clone()));
        if keyed(heading).len() < heading.len() {
            return Err(Problem::new(1, "two columns have the same name"));
        }
        Ok(body.iter().map(|row| keyed(row).into()).collect())
    }

    fn row(&self, rest: &mut &str) -> Result<Vec<Datum>, &'static str> {
        let mut row = Vec::new();
        loop {
            row.push(Datum::Text(self.field(rest)?.into()));
            let Some(after) = rest.strip_prefix(self.delimiter) else { return Ok(row) };
            *rest = after;
        }
    }

    fn field(&self, rest: &mut &str) -> Result<String, &'static str> {
        let ends = [self.delimiter, '\n'];
        let Some(mut inside) = rest.strip_prefix('"') else {
            let field;
            (field, *rest) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
            let is_allowed = self.has_lazy_quotes || !field.contains('"');
            return is_allowed.then(|| field.into()).ok_or("a field without quotes holds a quote");
        };
        let mut field = String::new();
        while let Some((part, after)) = inside.split_once('"') {
            field.push_str(part);
            if after.is_empty() || after.starts_with(ends) {
                *rest = after;
                return Ok(field);
            }
            let lazily = self.has_lazy_quotes.then_some(after);
            inside = after
                .strip_prefix('"')
                .or(lazily)
                .ok_or("a quote within quotes must be doubled")?;
            field.push('"');
        }
        *rest = "";
        self.has_lazy_quotes.then(|| field + inside).ok_or("a quote is never closed")
    }
}

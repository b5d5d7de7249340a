//! The marks that a language puts in a number with Latin digits.

use fixed_decimal::Decimal;
use icu_decimal::{DecimalFormatter, DecimalFormatterPreferences};
use icu_locale::extensions::unicode::value;

use super::Locale;

pub(crate) struct Marks {
    pub(crate) minus: String,
    pub(crate) group: String,
    pub(crate) point: String,
}

impl Locale {
    pub(crate) fn marks(&self) -> Marks {
        let mut preferences = DecimalFormatterPreferences::from(&self.0);
        preferences.numbering_system = (&value!("latn")).try_into().ok();
        let mut sample = Decimal::from(-1_111_111);
        sample.multiply_pow10(-1);
        let written = DecimalFormatter::try_new(preferences, Default::default())
            .map_or_else(|_| "-111,111.1".to_owned(), |it| it.format(&sample).to_string());
        let marks = Vec::from_iter(written.split('1').filter(|mark| !mark.is_empty()));
        let mark = |found: Option<&&str>| found.copied().unwrap_or_default().to_owned();
        Marks { minus: mark(marks.first()), group: mark(marks.get(1)), point: mark(marks.last()) }
    }
}

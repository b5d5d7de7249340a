//! What went wrong, where, and through which calls.

use std::fmt;
use std::sync::Arc;

use crate::Diagnostic;

/// A runaway recursion has hundreds, and they all look alike.
const CALLERS_SHOWN: usize = 6;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A host gives only the message. The engine adds the places as the error passes through them.
#[derive(Clone, Debug)]
pub(crate) struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    /// Where the cause starts in the message, after the names of the functions that failed.
    cause: usize,
    /// The fault's own place, then its callers from the inside out.
    places: Vec<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    path: Arc<str>,
    line: u32,
    /// In characters, counted from 1.
    column: usize,
}

/// A file's text, kept to turn offsets into places.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) path: Arc<str>,
    pub(super) text: Box<str>,
}

impl Source {
    pub(super) fn line(&self, offset: usize) -> u32 {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u32
    }
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error(Box::new(Details { message: message.into(), cause: 0, places: Vec::new() }))
    }

    #[cold]
    pub(super) fn at(mut self, source: &Source, offset: usize) -> Error {
        let before = &source.text[..source.text.floor_char_boundary(offset)];
        let line = source.line(offset);
        let column = 1 + before.chars().rev().take_while(|&letter| letter != '\n').count();
        self.0.places.push(Place { path: source.path.clone(), line, column });
        self
    }

    /// Names the function or method that failed, unless the fault lies in a template that it ran.
    #[cold]
    pub(super) fn inside(mut self, name: &str) -> Error {
        if self.0.places.is_empty() {
            self.0.message = format!("`{name}`: {}", self.0.message);
            self.0.cause += name.len() + "``: ".len();
        }
        self
    }

    pub(super) fn cause(&self) -> &str {
        &self.0.message[self.0.cause..]
    }

    /// The message, after the place where the fault lies.
    pub(super) fn with_place(&self) -> String {
        match self.0.places.first() {
            Some(Place { path, line, column }) => {
                format!("{path}:{line}:{column}: {}", self.0.message)
            }
            None => self.0.message.clone(),
        }
    }

    /// `path` is blamed for an error that arose in no template, such as a missing entry point.
    pub(crate) fn into_diagnostic(self, path: &str) -> Diagnostic {
        match self.0.places.first() {
            Some(place) => Diagnostic::at(&place.path, place.line, self.to_string()),
            None => Diagnostic::at(path, None, self.0.message),
        }
    }
}

/// All but the file and line, which a diagnostic holds apart.
impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.message)?;
        let Some((place, callers)) = self.0.places.split_first() else { return Ok(()) };
        write!(formatter, " (column {}", place.column)?;
        for Place { path, line, column } in callers.iter().take(CALLERS_SHOWN) {
            write!(formatter, ", called from {path}:{line}:{column}")?;
        }
        if callers.len() > CALLERS_SHOWN {
            write!(formatter, ", and {} more", callers.len() - CALLERS_SHOWN)?;
        }
        formatter.write_str(")")
    }
}

/// Returns an error whose message is made as `format!` would.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::formats::go_template::Error::new(format!($($message)*)))
    };
}
pub(crate) use refuse;

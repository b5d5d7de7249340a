//! The markup around tokens: the wrapper, lines, their numbers and their marks.

use std::ops::Range;

use super::Highlighted;
use super::classes::{Class, PLAIN};
use super::options::Options;
use super::styles::Style;
use super::tokens::Token;

/// A tab is this wide unless a style says otherwise.
const BROWSERS_TAB: i64 = 8;

pub(super) fn unhighlighted(code: &str, language: &str, options: &Options) -> Highlighted {
    let (before, after) =
        if options.is_inline { ("", "") } else { ("<pre tabindex=\"0\">", "</pre>") };
    let mut html = before.to_owned() + &code_tag(language, options);
    let start = html.len();
    push_escaped(&mut html, code);
    let inner = start..html.len();
    html.extend(["</code>", after]);
    finished(html, inner, options)
}

pub(super) fn highlighted(
    tokens: &[Token],
    language: &str,
    options: &Options,
    attributes: &[(String, String)],
    ordinal: Option<usize>,
) -> Highlighted {
    let lines: Vec<_> = tokens.split_inclusive(|(_, text)| text.ends_with('\n')).collect();
    let mut writer = Writer {
        out: String::new(),
        options,
        style: (!options.has_classes).then(|| Style::or_fallback(&options.style)),
        number_width: options.first_number.saturating_add(lines.len() as i64 - 1).to_string().len(),
        anchor_prefix: match (&*options.anchor_prefix, ordinal) {
            ("", None) => String::new(),
            ("", Some(ordinal)) => format!("hl-{ordinal}-"),
            (prefix, _) => escaped(prefix) + "-",
        },
    };
    let has_table = options.has_numbers && options.has_table;
    if !options.is_inline {
        writer.open_wrapper(attributes);
    }
    if has_table {
        writer.open_table(lines.len());
    }
    writer.open_pre();
    writer.out += &code_tag(language, options);
    let start = writer.out.len();
    lines.iter().zip(1..).for_each(|(tokens, line)| writer.push_line(tokens, line));
    let mut html = writer.out;
    let inner = start..html.len();
    html += if options.is_inline { "</code>" } else { "</code></pre>" };
    html += if has_table { "</td></tr></table>\n</div>\n" } else { "" };
    html += if options.is_inline { "" } else { "</div>" };
    finished(html, inner, options)
}

/// Inline code has no wrapper to be inside of.
fn finished(html: String, inner: Range<usize>, options: &Options) -> Highlighted {
    Highlighted { inner: if options.is_inline { 0..html.len() } else { inner }, html }
}

struct Writer<'a> {
    out: String,
    options: &'a Options,
    /// None if classes stand for it.
    style: Option<&'static Style>,
    number_width: usize,
    anchor_prefix: String,
}

impl Writer<'_> {
    fn open_wrapper(&mut self, attributes: &[(String, String)]) {
        self.out.extend(["<div class=\"", &escaped(&self.options.wrapper_class)]);
        for (_, class) in attributes.iter().filter(|(name, _)| name == "class") {
            self.out.extend([" ", &escaped(class)]);
        }
        for (name, value) in attributes.iter().filter(|(name, _)| name != "class") {
            self.out.extend(["\" ", &escaped(name), "=\"", &escaped(value)]);
        }
        self.out += "\">";
    }

    /// Writes the column of numbers, and opens that of the code.
    fn open_table(&mut self, lines: usize) {
        self.open_frame("<div");
        self.out += "\n";
        self.open("table", "lntable");
        self.out += "<tr>";
        self.open("td", "lntd");
        self.out += "\n";
        self.open_pre();
        self.out += if self.options.is_inline { "" } else { "<code>" };
        for line in (1..).take(lines) {
            if self.is_marked(line) {
                self.open("span", "hl");
            }
            self.push_number("lnt", line);
            self.out += if self.is_marked(line) { "\n</span></span>" } else { "\n</span>" };
        }
        self.out += if self.options.is_inline { "</td>\n" } else { "</code></pre></td>\n" };
        match self.style {
            Some(style) => {
                self.out.extend(["<td style=\"", style.inline("lntd"), ";width:100%\">"])
            }
            None => self.open("td", "lntd"),
        }
        self.out += "\n";
    }

    fn open_pre(&mut self) {
        if !self.options.is_inline {
            self.open_frame("<pre tabindex=\"0\"");
        }
    }

    fn open_frame(&mut self, start: &str) {
        let Some(style) = self.style else {
            return self.out.extend([start, " class=\"chroma\">"]);
        };
        let tabs = match self.options.tab_width {
            0 | BROWSERS_TAB => String::new(),
            width => format!("-moz-tab-size:{width};-o-tab-size:{width};tab-size:{width};"),
        };
        let grid = if self.options.marked.is_empty() { "" } else { "display:grid;" };
        let text_size = "-webkit-text-size-adjust:none;";
        self.out.extend([
            start,
            " style=\"",
            style.inline("bg"),
            ";",
            &tabs,
            text_size,
            grid,
            "\">",
        ]);
    }

    fn push_line(&mut self, tokens: &[Token], line: i64) {
        if self.options.is_inline {
            return tokens.iter().for_each(|token| self.push_token(token));
        }
        match self.style {
            _ if !self.is_marked(line) => self.open("span", "line"),
            Some(it) => {
                self.out.extend(["<span style=\"", it.inline("line"), " ", it.inline("hl"), "\">"])
            }
            None => self.open("span", "line hl"),
        }
        if self.options.has_numbers && !self.options.has_table {
            self.push_number("ln", line);
            self.out += "</span>";
        }
        self.open("span", "cl");
        tokens.iter().for_each(|token| self.push_token(token));
        self.out += "</span></span>";
    }

    /// Leaves its span open.
    fn push_number(&mut self, class: Class, line: i64) {
        let number = self.options.first_number.saturating_add(line - 1);
        let shown = format!("{number:>width$}", width = self.number_width);
        self.start_tag("span", class);
        if !self.options.has_anchors {
            return self.out.extend([">", &shown]);
        }
        let id = format!("{}{number}", self.anchor_prefix);
        self.out.extend([" id=\"", &id, "\">"]);
        self.start_tag("a", "lnlinks");
        self.out.extend([" href=\"#", &id, "\">", &shown, "</a>"]);
    }

    fn push_token(&mut self, &(class, text): &Token) {
        if class == PLAIN || self.style.is_some_and(|style| style.inline(class).is_empty()) {
            return push_escaped(&mut self.out, text);
        }
        self.open("span", class);
        push_escaped(&mut self.out, text);
        self.out += "</span>";
    }

    fn is_marked(&self, line: i64) -> bool {
        self.options.marked.iter().any(|range| range.contains(&line))
    }

    fn open(&mut self, tag: &str, class: Class) {
        self.start_tag(tag, class);
        self.out.push('>');
    }

    fn start_tag(&mut self, tag: &str, class: Class) {
        self.out.extend(["<", tag]);
        match self.style.map(|style| style.inline(class)) {
            None => self.out.extend([" class=\"", class, "\""]),
            Some("") => {}
            Some(css) => self.out.extend([" style=\"", css, "\""]),
        }
    }
}

fn code_tag(language: &str, options: &Options) -> String {
    match &*escaped(language) {
        name if options.is_inline => format!("<code class=\"code-inline language-{name}\">"),
        "" => "<code>".into(),
        name => format!("<code class=\"language-{name}\" data-lang=\"{name}\">"),
    }
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    push_escaped(&mut out, text);
    out
}

/// As kosh's own, but for the spelling of a double quote, which themes search for.
fn push_escaped(out: &mut String, text: &str) {
    for (at, part) in text.split('"').enumerate() {
        out.push_str(if at == 0 { "" } else { "&#34;" });
        crate::formats::text::escape::push_html(out, part);
    }
}

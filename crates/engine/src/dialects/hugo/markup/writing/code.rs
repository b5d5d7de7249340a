//! Fenced code.

use super::inlines::push_escaped;
use super::{Writer, attributes};
use crate::dialects::hugo::chroma;
use crate::dialects::hugo::markup::hooks::{Field, HookKind};
use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::markup::syntax::characters::resolved;
use crate::formats::text::problem::quote;

impl Writer<'_> {
    pub(super) fn fenced(&mut self, info: &str, code: &str, offset: usize) -> Result<(), String> {
        let first_word = info.split(' ').next().unwrap_or_default();
        if !self.options.code_fences {
            self.unhighlighted(first_word, code);
            return Ok(());
        }
        let language = first_word.split('{').next().unwrap_or_default();
        let code = code.trim_end_matches(['\n', '\r']);
        let written = attributes_in(info)?;
        let options = written.iter().filter(|(name, _)| chroma::Options::is_option(name));
        let options =
            attributes::to_map(options.map(|(name, it)| (name.into(), attributes::as_given(it))));
        let others = attributes::harmless(&written).filter(|it| !chroma::Options::is_option(&it.0));
        let ordinal = self.next_ordinal(HookKind::CodeBlock);

        if self.has_hook(HookKind::CodeBlock, language) {
            let fields = vec![
                ("Type", Field::text(language)),
                ("Inner", Field::text(code)),
                ("Options", Field::Data(options)),
                ("Attributes", Field::Data(attributes::to_map(others))),
                ("Ordinal", Field::count(ordinal)),
            ];
            self.leave_to_hook(HookKind::CodeBlock, language, offset, fields);
            return Ok(());
        }
        let options = self.options.highlight.with(&options)?;
        let others: Vec<_> = others.map(|(name, value)| (name, value.text().to_string())).collect();
        let code = if code.is_empty() { String::new() } else { format!("{code}\n") };
        self.out += &chroma::highlight(&code, language, &options, &others, Some(ordinal)).html;
        Ok(())
    }

    fn unhighlighted(&mut self, language: &str, code: &str) {
        self.out.push_str("<pre><code");
        if !language.is_empty() {
            let class = format!("language-{}", resolved(language, false));
            attributes::push(&mut self.out, "class", &class);
        }
        self.out.push('>');
        push_escaped(&mut self.out, code);
        self.out.push_str("</code></pre>\n");
    }
}

fn attributes_in(info: &str) -> Result<Attributes, String> {
    let Some(braces) = info.find('{').map(|at| &info[at..]).filter(|it| it.contains('}')) else {
        return Ok(Attributes::default());
    };
    Attributes::read(braces).map(|(attributes, _)| attributes).ok_or_else(|| {
        let braces = quote(braces);
        format!("cannot read a code block's attributes {braces}; try quoting the values")
    })
}

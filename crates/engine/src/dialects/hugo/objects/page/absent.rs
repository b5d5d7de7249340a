//! What `.GetPage` gives when there is no such page: something false, whose fields are all empty.

use std::sync::Arc;

use crate::dialects::hugo::objects::lists::Pages;
use crate::dialects::hugo::resources::Resources;
use crate::formats::go_template::{Object, Render, Result, Time, Value};

pub(crate) struct NoPage;

impl Object for NoPage {
    fn type_name(&self) -> &str {
        "*page.nopPage"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Pages"
            | "RegularPages"
            | "RegularPagesRecursive"
            | "Sections"
            | "Translations"
            | "AllTranslations"
            | "Ancestors" => Pages::given(Vec::new()),
            "Resources" => Resources::value(Vec::new()),
            "Date" | "Lastmod" | "PublishDate" | "ExpiryDate" => Value::object(Time::zero()),
            "Weight" | "WordCount" | "FuzzyWordCount" | "ReadingTime" | "Len" => 0.into(),
            "Draft" | "Truncated" => false.into(),
            _ if name.starts_with("Is") => false.into(),
            "Title" | "LinkTitle" | "Name" | "Description" | "Permalink" | "RelPermalink"
            | "Kind" | "Path" | "Section" | "Type" | "Layout" | "Slug" | "Content" | "Summary"
            | "Plain" | "RawContent" | "TableOfContents" | "BundleType" | "RenderShortcodes" => {
                "".into()
            }
            _ => Value::Nil,
        }))
    }

    fn method(&self, _: &mut Render, name: &str, _: &[Value]) -> Result<Option<Value>> {
        let is_question = ["Is", "Has", "In", "Eq"].iter().any(|start| name.starts_with(start));
        Ok(Some(if is_question { false.into() } else { Value::Nil }))
    }

    fn is_true(&self, _: &mut Render) -> Result<bool> {
        Ok(false)
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some("nopPage".into()))
    }

    fn equals(&self, other: &Value) -> bool {
        matches!(other, Value::Nil) || other.downcast::<NoPage>().is_some()
    }
}

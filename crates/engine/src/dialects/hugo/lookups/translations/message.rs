//! One entry of a table of translations: a text or a template for each plural form.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{
    Definition, Escaping, File, Object, Render, Result, Shape, Template, Value, refuse,
};
use crate::formats::locale::{Locale, PLURAL_FORMS};

/// The keys that, besides the plural forms, make a map a message and not a group of them.
const RESERVED: [&str; 6] = ["id", "description", "hash", "leftdelim", "rightdelim", "translation"];

/// By reserved key or plural form.
#[derive(Default, Serialize)]
pub(crate) struct Message(BTreeMap<String, String>);

/// Adds the messages in `data`. A group's name and a dot come before those of its members.
pub(super) fn gather(data: &Datum, id: &str, messages: &mut BTreeMap<String, Message>) {
    let is_reserved =
        |key: &str| RESERVED.iter().chain(&PLURAL_FORMS).any(|it| it.eq_ignore_ascii_case(key));
    let is_message = data
        .entries()
        .any(|(key, it)| is_reserved(key) && (it.fields().is_none() || &**key == "translation"));
    match data {
        Datum::List(items) => {
            items.iter().for_each(|item| gather(item, &item.get("id").text(), messages))
        }
        Datum::Map(fields) if id.is_empty() || !is_message => {
            for (key, member) in fields.iter() {
                let joint = if id.is_empty() { "" } else { "." };
                gather(member, &format!("{id}{joint}{key}"), messages);
            }
        }
        _ => {
            let mut message = Message::default();
            message.read("other", data);
            messages.insert(message.0.remove("id").unwrap_or_else(|| id.to_owned()), message);
        }
    }
}

impl Message {
    fn read(&mut self, key: &str, data: &Datum) {
        if data.fields().is_none() {
            let key = if key == "translation" { "other".into() } else { key.to_ascii_lowercase() };
            self.0.insert(key, data.text().to_string());
        }
        data.entries().for_each(|(key, member)| self.read(key, member));
    }

    /// None if it says nothing.
    pub(super) fn wording(&self, language: &str) -> Option<Wording> {
        let usual = |text: &String| {
            let delimiters = [("leftdelim", "{{"), ("rightdelim", "}}")].into_iter();
            let given = delimiters.filter_map(|(key, usual)| Some((self.0.get(key)?, usual)));
            given
                .filter(|it| !it.0.is_empty())
                .fold(text.clone(), |text, (own, usual)| text.replace(own, usual))
        };
        let texts =
            PLURAL_FORMS.into_iter().filter_map(|form| Some((form, usual(self.0.get(form)?))));
        let forms = texts.filter(|it| !it.1.is_empty()).map(|(form, text)| (form, Form::new(text)));
        Some(Wording { language: language.to_owned(), forms: forms.collect() })
            .filter(|it| !it.forms.is_empty())
    }
}

#[derive(Serialize)]
pub(super) struct Wording {
    language: String,
    forms: BTreeMap<&'static str, Form>,
}

#[derive(Serialize)]
struct Form {
    text: String,
    /// None for plain text.
    #[serde(skip)]
    template: Option<Result<Template>>,
}

impl Form {
    /// As in Hugo, the template has only Go's own functions.
    fn new(text: String) -> Form {
        let template = text.contains("{{").then(|| {
            let file = File::parse("", "", &text, &|_| None)?;
            Template::compile("", Escaping::None, &mut |name| Definition::last([&file], name))
        });
        Form { text, template }
    }
}

impl Wording {
    pub(super) fn say(&self, render: &mut Render, context: &Value) -> Result<Value> {
        let count = if self.forms.keys().eq(&["other"]) { None } else { count(render, context)? };
        let plural = count.and_then(|count| Locale::new(&self.language).plural_form(&count));
        let Some(form) = self.forms.get(plural.unwrap_or("other")).or(self.forms.get("other"))
        else {
            refuse!("it has no form `{}`", plural.unwrap_or("other"));
        };
        let Some(template) = &form.template else { return Ok(form.text.as_str().into()) };
        let dot = if let Value::Int(count) = context {
            Value::object(Count(*count))
        } else {
            context.clone()
        };
        let mut out = String::new();
        template.as_ref().map_err(Clone::clone)?.render(render, &dot, &mut out)?;
        Ok(out.into())
    }
}

/// As it is written, since `1.0` may take another form than `1`.
fn count(render: &mut Render, context: &Value) -> Result<Option<String>> {
    let count = match context {
        _ if cast::is_map(context) => {
            let entries = cast::map(render, context)?;
            entries.iter().find(|(key, _)| key.eq_ignore_ascii_case("count")).map(|it| it.1.clone())
        }
        Value::Object(object) if matches!(object.shape(), Shape::Struct) => {
            object.field(render, "Count")?
        }
        _ => Some(context.clone()),
    };
    Ok(match count.as_ref().map(Value::underlying).as_deref() {
        Some(Value::Int(number)) => Some(number.to_string()),
        Some(Value::Float(number)) => Some(format!("{number:?}")),
        other => other.and_then(Value::as_str).map(str::to_owned),
    })
}

/// A whole number that is also its own `.Count`.
struct Count(i64);

impl Object for Count {
    fn type_name(&self) -> &str {
        "i18n.intCount"
    }

    fn shape(&self) -> Shape {
        Shape::Named(Value::Int(self.0))
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok((name == "Count").then_some(Value::Int(self.0)))
    }
}

//! `openapi3.Unmarshal`: an OpenAPI document under the names that Hugo's templates use for its parts.

use std::sync::Arc;

use super::reading;
use crate::dialects::hugo::library::arguments::and_optional;
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{List, Map, Object, Render, Result, Shape, Value, refuse};

/// References may lead to each other.
const MOST_HOPS: usize = 32;
const METHODS: [&str; 9] =
    ["connect", "delete", "get", "head", "options", "patch", "post", "put", "trace"];

#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// Fields, each spelled with a capital.
    Record,
    /// `.Ref`, and the record as `.Value`.
    Reference,
    /// A map behind `.Map`, of records or of references.
    Table(&'static Part),
    List(&'static Part),
    Map(&'static Part),
    /// A schema's `type`, which may be one name or several.
    Types,
    Text,
    Switch,
    Data,
}

/// What a field holds. The few names that mean two things are told apart by their record's `holder`.
fn part_of(holder: &str, name: &str, value: &Datum) -> Part {
    match (holder, name) {
        ("", "Paths") => Part::Table(&Part::Record),
        ("Components", _) => Part::Map(&Part::Reference),
        (_, "Responses") => Part::Table(&Part::Reference),
        ("", "Tags") | (_, "Servers") => Part::List(&Part::Record),
        ("Links", "Parameters" | "RequestBody") => Part::Data,
        (_, "Parameters" | "AllOf" | "AnyOf" | "OneOf") => Part::List(&Part::Reference),
        (_, "Schema" | "Items" | "Not" | "RequestBody") => Part::Reference,
        (_, "Examples") if matches!(value, Datum::List(_)) => Part::Data,
        (_, "Properties" | "Headers" | "Examples" | "Links" | "Callbacks") => {
            Part::Map(&Part::Reference)
        }
        (_, "Content" | "Variables" | "Encoding") => Part::Map(&Part::Record),
        (holder, "Type") if holder != "SecuritySchemes" => Part::Types,
        (_, "Enum" | "Tags") => Part::List(&Part::Data),
        (_, "Required" | "Deprecated" | "Nullable" | "ReadOnly" | "WriteOnly" | "UniqueItems") => {
            Part::Switch
        }
        (
            _,
            "Example" | "Default" | "Value" | "Security" | "Scopes" | "Mapping" | "Min" | "Max",
        ) => Part::Data,
        (_, "Info" | "Components" | "Contact" | "License" | "ExternalDocs" | "Flows") => {
            Part::Record
        }
        _ if METHODS.contains(&&*name.to_lowercase()) || value.fields().is_some() => Part::Record,
        _ => Part::Text,
    }
}

pub(super) fn unmarshal(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([resource], _) = and_optional(args)?;
    let document = reading::unmarshal(render, std::slice::from_ref(resource))?;
    let document = cast::datum(render, &document)?;
    Ok(Piece { own: document.clone(), document, part: Part::Record, holder: "".into() }.value())
}

#[derive(Clone)]
struct Piece {
    document: Datum,
    own: Datum,
    part: Part,
    /// The name of the field that it lies in.
    holder: Arc<str>,
}

impl Piece {
    fn inner(&self, own: &Datum, part: Part) -> Value {
        Piece { own: own.clone(), part, ..self.clone() }.value()
    }

    fn map(&self, part: Part) -> Map {
        let entries = self
            .own
            .entries()
            .filter(|(key, _)| !key.starts_with("x-") || self.part == Part::Map(&Part::Reference));
        entries.map(|(key, own)| (key.clone(), self.inner(own, part))).collect()
    }

    fn value(self) -> Value {
        match (self.part, &self.own) {
            (Part::List(item), own) => {
                Value::List(own.items().iter().map(|it| self.inner(it, *item)).collect())
            }
            (Part::Map(item), _) => Value::Map(self.map(*item)),
            (Part::Text, Datum::Nil) => "".into(),
            (Part::Switch, Datum::Nil) => false.into(),
            (Part::Text | Part::Switch | Part::Data, own) | (_, own @ Datum::Nil) => own.to_value(),
            _ => Value::object(self),
        }
    }

    fn followed(&self) -> Result<&Datum> {
        let mut own = &self.own;
        for _ in 0..MOST_HOPS {
            let Some(reference) = own.get("$ref").as_str() else { return Ok(own) };
            let Some(pointer) = reference.strip_prefix("#/") else {
                refuse!("a reference to another file, such as `{reference}`, is not supported");
            };
            let names = pointer.split('/').map(|name| name.replace("~1", "/").replace("~0", "~"));
            own = names.fold(&self.document, |found, name| found.get(&name));
            if own.is_nil() {
                refuse!("the reference `{reference}` leads nowhere");
            }
        }
        refuse!("these references lead in a circle")
    }

    fn member(&self, name: &str) -> Result<Value> {
        let key = match name {
            "Min" => "minimum",
            "Max" => "maximum",
            other => other,
        };
        let found = self.followed()?.entries().find(|(known, _)| known.eq_ignore_ascii_case(key));
        let own = found.map(|(_, own)| own.clone()).unwrap_or_default();
        let part = part_of(&self.holder, name, &own);
        Ok(Piece { own, part, holder: name.into(), document: self.document.clone() }.value())
    }

    fn operations(&self) -> Result<Value> {
        let own = self.followed()?;
        let known = METHODS.into_iter().filter(|method| !own.get(method).is_nil());
        Ok(Value::Map(
            known.map(|it| (it.to_uppercase(), self.inner(own.get(it), Part::Record))).collect(),
        ))
    }

    fn names(&self) -> List {
        self.own.items().iter().map(Datum::text).collect()
    }
}

impl Object for Piece {
    fn type_name(&self) -> &str {
        "*openapi3.T"
    }

    fn shape(&self) -> Shape {
        if self.part == Part::Types { Shape::List } else { Shape::Struct }
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.names())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match (self.part, name) {
            (Part::Types, "Slice") => self.names().into(),
            (Part::Table(item), "Map") => self.map(*item).into(),
            (Part::Table(item), "Len") => self.map(*item).len().into(),
            (Part::Reference | Part::Record, "Ref") => self.own.get("$ref").text().into(),
            (Part::Reference, "Value") => self.inner(self.followed()?, Part::Record),
            (Part::Record, "Operations") => self.operations()?,
            (Part::Record, "Extensions") => {
                let own = self.followed()?.entries().filter(|(key, _)| key.starts_with("x-"));
                Value::Map(own.map(|(key, it)| (key.clone(), it.to_value())).collect())
            }
            (Part::Record, _) => self.member(name)?,
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let [wanted] = args else { return Ok(None) };
        let wanted = cast::text(render, wanted)?;
        let has = self.own.items().iter().any(|name| name.text() == wanted);
        Ok(Some(match (self.part, name) {
            (Part::Table(item), "Value" | "Find" | "Status") => {
                self.inner(self.own.get(&wanted), *item)
            }
            (Part::Types, "Includes" | "Permits") => has.into(),
            (Part::Types, "Is") => (has && self.own.items().len() == 1).into(),
            (Part::Record, "GetOperation") => {
                self.inner(self.own.get(&wanted.to_lowercase()), Part::Record)
            }
            _ => return Ok(None),
        }))
    }
}

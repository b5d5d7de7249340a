//! The few classes that stand for a grammar's many scopes.

use syntect::parsing::Scope;

pub(super) type Class = &'static str;

pub(super) const PLAIN: Class = "";

/// The first prefix of a scope decides its class. A scope with none keeps the class around it.
const CLASSES: &[(&str, Class)] = &[
    ("comment", "hl-comment"),
    ("string.unquoted.plain", PLAIN),
    ("string", "hl-string"),
    ("constant.numeric", "hl-number"),
    ("constant", "hl-constant"),
    ("keyword.operator.word", "hl-keyword"),
    ("keyword.operator", "hl-operator"),
    ("keyword", "hl-keyword"),
    ("storage", "hl-keyword"),
    ("entity.name.function", "hl-function"),
    ("entity.name.macro", "hl-function"),
    ("entity.name.constant", "hl-constant"),
    ("entity.name.tag", "hl-tag"),
    ("entity.name.section", "hl-heading"),
    ("entity.name", "hl-type"),
    ("entity.other.attribute-name", "hl-attribute"),
    ("entity.other.inherited-class", "hl-type"),
    ("support.function", "hl-function"),
    ("support.macro", "hl-function"),
    ("support.constant", "hl-constant"),
    ("support.type.property-name", "hl-attribute"),
    ("support.type", "hl-type"),
    ("support.class", "hl-type"),
    ("variable.function", "hl-function"),
    ("variable.language", "hl-keyword"),
    ("variable.annotation", "hl-attribute"),
    ("variable", "hl-variable"),
    ("markup.heading", "hl-heading"),
    ("markup.inserted", "hl-inserted"),
    ("markup.deleted", "hl-deleted"),
    ("meta.diff.header", "hl-heading"),
    ("meta.diff.range", "hl-heading"),
    ("meta.annotation", "hl-attribute"),
    ("meta.interpolation", PLAIN),
    ("meta.template.expression", PLAIN),
];

pub(super) fn of(scope: &Scope) -> Option<Class> {
    let name = scope.build_string();
    let applies = |prefix: &str| {
        name.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    CLASSES.iter().find(|(prefix, _)| applies(prefix)).map(|(_, class)| *class)
}

#[cfg(any(test, fuzzing))]
pub(super) fn of_innermost(scopes: &[Scope]) -> Option<Class> {
    scopes.iter().rev().find_map(of)
}

//! The kinds of token, by the classes that stylesheets for Chroma and Pygments select.

pub(super) type Class = &'static str;

pub(super) const PLAIN: Class = "";

/// Each with its long name, in the order of a generated stylesheet.
#[rustfmt::skip]
pub(super) const ALL: &[(Class, &str)] = &[
    ("bg", "Background"), ("chroma", "PreWrapper"), ("x", "Other"), ("err", "Error"),
    ("cl", "CodeLine"), ("lnlinks", "LineLink"), ("lntd", "LineTableTD"), ("lntable", "LineTable"),
    ("hl", "LineHighlight"), ("lnt", "LineNumbersTable"), ("ln", "LineNumbers"), ("line", "Line"),
    ("k", "Keyword"), ("kc", "KeywordConstant"), ("kd", "KeywordDeclaration"),
    ("kn", "KeywordNamespace"), ("kp", "KeywordPseudo"), ("kr", "KeywordReserved"),
    ("kt", "KeywordType"),
    ("n", "Name"), ("na", "NameAttribute"), ("nc", "NameClass"), ("no", "NameConstant"),
    ("nd", "NameDecorator"), ("ni", "NameEntity"), ("ne", "NameException"), ("nl", "NameLabel"),
    ("nn", "NameNamespace"), ("nx", "NameOther"), ("py", "NameProperty"), ("nt", "NameTag"),
    ("nb", "NameBuiltin"), ("bp", "NameBuiltinPseudo"), ("nv", "NameVariable"),
    ("vc", "NameVariableClass"), ("vg", "NameVariableGlobal"), ("vi", "NameVariableInstance"),
    ("vm", "NameVariableMagic"), ("nf", "NameFunction"), ("fm", "NameFunctionMagic"),
    ("l", "Literal"), ("ld", "LiteralDate"),
    ("s", "LiteralString"), ("sa", "LiteralStringAffix"), ("sb", "LiteralStringBacktick"),
    ("sc", "LiteralStringChar"), ("dl", "LiteralStringDelimiter"), ("sd", "LiteralStringDoc"),
    ("s2", "LiteralStringDouble"), ("se", "LiteralStringEscape"), ("sh", "LiteralStringHeredoc"),
    ("si", "LiteralStringInterpol"), ("sx", "LiteralStringOther"), ("sr", "LiteralStringRegex"),
    ("s1", "LiteralStringSingle"), ("ss", "LiteralStringSymbol"),
    ("m", "LiteralNumber"), ("mb", "LiteralNumberBin"), ("mf", "LiteralNumberFloat"),
    ("mh", "LiteralNumberHex"), ("mi", "LiteralNumberInteger"), ("il", "LiteralNumberIntegerLong"),
    ("mo", "LiteralNumberOct"),
    ("o", "Operator"), ("ow", "OperatorWord"), ("or", "OperatorReserved"), ("p", "Punctuation"),
    ("c", "Comment"), ("ch", "CommentHashbang"), ("cm", "CommentMultiline"), ("c1", "CommentSingle"),
    ("cs", "CommentSpecial"), ("cp", "CommentPreproc"), ("cpf", "CommentPreprocFile"),
    ("g", "Generic"), ("gd", "GenericDeleted"), ("ge", "GenericEmph"), ("gr", "GenericError"),
    ("gh", "GenericHeading"), ("gi", "GenericInserted"), ("go", "GenericOutput"),
    ("gp", "GenericPrompt"), ("gs", "GenericStrong"), ("gu", "GenericSubheading"),
    ("gt", "GenericTraceback"), ("gl", "GenericUnderline"),
    ("w", "TextWhitespace"),
];

/// What a part of the frame needs in any style, before its colours.
pub(super) fn layout(class: Class) -> &'static str {
    match class {
        "lnlinks" => "outline:none;text-decoration:none;color:inherit",
        "lntd" => "vertical-align:top;padding:0;margin:0;border:0;",
        "lntable" => "border-spacing:0;padding:0;margin:0;border:0;",
        "lnt" | "ln" => {
            "white-space:pre;-webkit-user-select:none;user-select:none;margin-right:0.4em;\
             padding:0 0.4em 0 0.4em;"
        }
        "line" => "display:flex;",
        _ => "",
    }
}

//! The functions that give a filter, such as `images.Sepia 30`.

use std::sync::Arc;

use super::colour::Colour;
use super::specification::Specification;
use crate::dialects::hugo::library::arguments::{Options, and_optional, exactly, texts};
use crate::dialects::hugo::resources::Resource;
use crate::dialects::hugo::resources::pipe::Pipe;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Function, Object, Render, Result, Value};
use crate::formats::media::editing::{Dithering, Edit, Lettering, Pattern, Tone};

const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const MAX_PADDING: i64 = 5000;

#[derive(Clone)]
pub(super) enum Filter {
    /// With the picture or font that it uses.
    Edit(Edit, Option<Pipe>),
    /// With the text that it was read from.
    Process(Specification, Arc<str>),
    Upright,
}

impl Object for Filter {
    fn type_name(&self) -> &str {
        "images.filter"
    }
}

impl Filter {
    /// Each argument is a filter or a list of them.
    pub(super) fn all_in(render: &mut Render, args: &[Value]) -> Result<Vec<Filter>> {
        let mut filters = Vec::new();
        for arg in args {
            let items = if cast::is_list(arg) {
                cast::list(render, arg)?.to_vec()
            } else {
                vec![arg.clone()]
            };
            for item in &items {
                filters.push(
                    item.downcast()
                        .cloned()
                        .ok_or_else(|| cast::mismatch("an image filter", item))?,
                );
            }
        }
        Ok(filters)
    }
}

/// By its name in the namespace `images`.
pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "AutoOrient" => |_, args| exactly(args).map(|[]| Value::object(Filter::Upright)),
        "Brightness" => |_, args| tone(args, |[amount]| Tone::Brightness(amount)),
        "ColorBalance" => |_, args| tone(args, Tone::Balance),
        "Colorize" => |_, args| {
            tone(args, |[degrees, saturation, amount]| Tone::Tint { degrees, saturation, amount })
        },
        "Contrast" => |_, args| tone(args, |[amount]| Tone::Contrast(amount)),
        "Dither" => dither,
        "Gamma" => |_, args| tone(args, |[exponent]| Tone::Gamma { exponent }),
        "GaussianBlur" => |_, args| numeric(args, |[sigma]| Edit::Blur { sigma }),
        "Grayscale" => |_, args| tone(args, |[]| Tone::Grey),
        "Hue" => |_, args| tone(args, |[degrees]| Tone::Hue { degrees }),
        "Invert" => |_, args| tone(args, |[]| Tone::Invert),
        "Mask" => |_, args| with_file(Edit::Mask, &exactly::<1>(args)?[0]),
        "Opacity" => |_, args| tone(args, |[share]| Tone::Opacity { share }),
        "Overlay" => |_, args| {
            let [picture, x, y] = exactly(args)?;
            with_file(Edit::Overlay(cast::int(x)?, cast::int(y)?), picture)
        },
        "Padding" => |_, args| padding(args),
        "Pixelate" => |_, args| numeric(args, |[side]| Edit::Pixelate(side as u32)),
        "Process" => |render, args| {
            let [words] = texts(render, args)?;
            Ok(Value::object(Filter::Process(Specification::read(None, &words)?, words)))
        },
        "Saturation" => |_, args| tone(args, |[amount]| Tone::Saturation(amount)),
        "Sepia" => |_, args| tone(args, |[amount]| Tone::Sepia(amount)),
        "Sigmoid" => |_, args| tone(args, |[midpoint, factor]| Tone::Sigmoid { midpoint, factor }),
        "Text" => text,
        "UnsharpMask" => |_, args| {
            numeric(args, |[sigma, amount, threshold]| Edit::Sharpen { sigma, amount, threshold })
        },
        _ => return None,
    })
}

fn plain(edit: Edit) -> Value {
    Value::object(Filter::Edit(edit, None))
}

fn with_file(edit: Edit, file: &Value) -> Result<Value> {
    Ok(Value::object(Filter::Edit(edit, Some(Resource::of(file)?.pipe().clone()))))
}

fn numeric<const COUNT: usize>(
    args: &[Value],
    edit: impl Fn([f32; COUNT]) -> Edit,
) -> Result<Value> {
    let mut numbers = [0.0; COUNT];
    for (number, arg) in numbers.iter_mut().zip(exactly::<COUNT>(args)?) {
        *number = cast::float(arg)? as f32;
    }
    Ok(plain(edit(numbers)))
}

fn tone<const COUNT: usize>(args: &[Value], tone: fn([f32; COUNT]) -> Tone) -> Result<Value> {
    numeric(args, |numbers| Edit::Tone(tone(numbers)))
}

fn colour(value: &Value) -> Result<[u8; 4]> {
    Colour::of(value).unwrap_or_else(|| Err(cast::mismatch("a colour", value)))
}

fn number(options: &Options, name: &str, default: f32) -> Result<f32> {
    match options.get(name) {
        Value::Nil => Ok(default),
        given => Ok(cast::float(given)? as f32),
    }
}

/// Lengths in the order of CSS's `padding`, and perhaps a colour.
fn padding(args: &[Value]) -> Result<Value> {
    let colour = args.last().and_then(Colour::of).transpose()?;
    let length = |arg| match cast::int(arg)? {
        length if length.unsigned_abs() <= MAX_PADDING as u64 => Ok(length as i32),
        _ => Err(Error::new(format!("no padding may pass {MAX_PADDING} pixels"))),
    };
    let lengths = args[..args.len() - usize::from(colour.is_some())].iter().map(length);
    let sides = match lengths.collect::<Result<Vec<_>>>()?[..] {
        [all] => [all; 4],
        [upright, sideways] => [upright, sideways, upright, sideways],
        [top, sideways, bottom] => [top, sideways, bottom, sideways],
        [top, right, bottom, left] => [top, right, bottom, left],
        _ => return Err(Error::new("takes 1 to 4 lengths, and perhaps a colour")),
    };
    Ok(plain(Edit::Pad(sides, colour.unwrap_or(WHITE))))
}

fn text(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([text], options) = and_optional(args)?;
    let options = Options::new(render, options)?;
    let align = |name, words: [&str; 3]| match options.text(name) {
        "" => Ok(0),
        given => (0..).zip(words).find(|it| it.1 == given).map(|it| it.0).ok_or_else(|| {
            Error::new(format!("{name} must be one of {}, not {given:?}", words.join(", ")))
        }),
    };
    let edit = Edit::Text(Lettering {
        text: cast::text(render, text)?.to_string(),
        colour: Colour::of(options.get("color")).unwrap_or(Ok(WHITE))?,
        size: number(&options, "size", 20.0)?.max(1.0),
        gap: number(&options, "linespacing", 2.0)?.trunc(),
        x: number(&options, "x", 10.0)?.trunc(),
        y: number(&options, "y", 10.0)?.trunc(),
        alignment: (
            align("alignx", ["left", "center", "right"])?,
            align("aligny", ["top", "center", "bottom"])?,
        ),
    });
    match options.get("font") {
        Value::Nil => Ok(plain(edit)),
        font => with_file(edit, font),
    }
}

fn dither(render: &mut Render, args: &[Value]) -> Result<Value> {
    let options = Options::new(render, args.first())?;
    let palette = match options.get("colors") {
        Value::Nil => vec![BLACK, WHITE],
        given => cast::list(render, given)?.iter().map(colour).collect::<Result<_>>()?,
    };
    if !(2..=256).contains(&palette.len()) {
        return Err(Error::new("a palette has from 2 to 256 colours"));
    }
    let method = options.text("method");
    let pattern = pattern(&method.to_lowercase());
    Ok(plain(Edit::Dither(Dithering {
        palette,
        pattern: pattern
            .ok_or_else(|| Error::new(format!("there is no dithering method {method:?}")))?,
        is_serpentine: matches!(options.get("serpentine"), Value::Nil)
            || options.is_on("serpentine")?,
        strength: number(&options, "strength", 1.0)?,
    })))
}

fn pattern(method: &str) -> Option<Pattern> {
    Some(match method.strip_prefix("clustereddot").unwrap_or(method) {
        "" => Pattern::diffused("floydsteinberg")?,
        "4x4" => Pattern::Dots(4),
        "spiral5x5" => Pattern::Dots(5),
        "6x6" | "6x6_2" | "6x6_3" => Pattern::Dots(6),
        "8x8" => Pattern::Dots(8),
        "diagonal6x6" => Pattern::DiagonalDots(6),
        "diagonal8x8" | "diagonal8x8_2" | "diagonal8x8_3" => Pattern::DiagonalDots(8),
        "diagonal16x16" => Pattern::DiagonalDots(16),
        "horizontalline" => Pattern::Rows(6),
        "verticalline" => Pattern::Columns(6),
        "horizontal3x5" => Pattern::Rows(5),
        "vertical5x3" => Pattern::Columns(5),
        _ => Pattern::diffused(method)?,
    })
}

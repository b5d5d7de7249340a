//! Turns an SVG into a PNG. It reads no file: the caller supplies what the picture names.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use parking_lot::Mutex;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{ImageHrefResolver, Options, Resolvers, Tree};
use roxmltree::{Document, Node, ParsingOptions};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::fonts::Fonts;

const MAX_SIDE: u32 = 4096;

/// Files by the addresses that a picture has for them.
pub(crate) type Pictures = BTreeMap<String, Arc<Vec<u8>>>;

/// What an SVG asks for.
#[derive(Default)]
pub(crate) struct Needs {
    /// The addresses of other pictures.
    pub(crate) pictures: BTreeSet<String>,
    /// Those of its texts and their descriptions.
    pub(crate) letters: BTreeSet<char>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Drawn {
    pub(crate) png: ByteBuf,
    /// The addresses whose pictures are not in it.
    pub(crate) left_out: BTreeSet<String>,
}

/// XML has no way to spell most control characters, which a title may hold.
fn legal(svg: &str) -> String {
    let is_illegal = |c: char| (c < ' ' && !"\t\n\r".contains(c)) || "\u{fffe}\u{ffff}".contains(c);
    svg.trim_start().replace(is_illegal, " ")
}

impl Needs {
    pub(crate) fn of(svg: &str) -> Result<Needs, String> {
        let (svg, options) = (legal(svg), ParsingOptions { allow_dtd: true, ..Default::default() });
        let document = Document::parse_with_options(&svg, options).map_err(|e| e.to_string())?;
        let is_any = |node: Node, names: [&str; 2]| names.contains(&node.tag_name().name());
        let mut needs = Needs::default();
        for node in document.descendants() {
            if is_any(node, ["image", "feImage"]) {
                let named = node.attributes().filter(|it| it.name() == "href").map(|it| it.value());
                let outside = named.filter(|it| !it.starts_with("data:") && !it.starts_with('#'));
                needs.pictures.extend(outside.map(str::to_owned));
            } else if node.is_text() && node.ancestors().any(|it| is_any(it, ["text", "desc"])) {
                needs.letters.extend(node.text().unwrap_or_default().chars());
            }
        }
        Ok(needs)
    }
}

/// At the size that the SVG states.
pub(crate) fn draw(svg: &str, fonts: &Fonts, pictures: &Pictures) -> Result<Drawn, String> {
    let left_out = Mutex::new(BTreeSet::new());
    let decode = ImageHrefResolver::default_data_resolver();
    let image_href = ImageHrefResolver {
        resolve_data: ImageHrefResolver::default_data_resolver(),
        resolve_string: Box::new(|address, options, resolvers| {
            // That type has usvg tell the format by the bytes.
            let file = pictures.get(address).cloned();
            let picture = file.and_then(|file| decode("text/plain", file, options, resolvers));
            left_out.lock().extend(picture.is_none().then(|| address.to_owned()));
            picture
        }),
    };
    let resolvers = Resolvers { image_href, font: fonts };
    let paint = || paint(&legal(svg), &resolvers, MAX_SIDE);
    let pixmap = catch_unwind(AssertUnwindSafe(paint)).map_err(|_| "resvg failed on it")??;
    let png = encode(pixmap).map_err(|error| error.to_string())?.into();
    Ok(Drawn { png, left_out: left_out.lock().clone() })
}

/// The rows of a drawing that names no other picture, in RGBA. The caller answers for its size.
pub(crate) fn pixels(svg: &str, fonts: &Fonts) -> Result<Vec<u8>, String> {
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    Ok(paint(&legal(svg), &Resolvers { image_href, font: fonts }, u32::MAX)?.take_demultiplied())
}

fn paint(svg: &str, resolvers: &Resolvers, max_side: u32) -> Result<Pixmap, String> {
    let tree = Tree::from_str(svg, &Options::default(), resolvers).map_err(|e| e.to_string())?;
    let size = tree.size().to_int_size();
    let (width, height) = (size.width(), size.height());
    let pixmap = (width.max(height) <= max_side).then(|| Pixmap::new(width, height)).flatten();
    let mut pixmap = pixmap.ok_or_else(|| {
        format!("its {width} by {height} pixels pass the limit of {max_side} a side")
    })?;
    resvg::render(&tree, Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap)
}

fn encode(pixmap: Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixmap.take_demultiplied())?;
    writer.finish()?;
    Ok(file)
}

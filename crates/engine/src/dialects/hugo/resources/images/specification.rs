//! Reads words such as `fill 200x100 topleft webp q80`.

use super::colour::Colour;
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{Error, Result};
use crate::formats::media::editing::{self, Anchor, Edit, Format, Resampling, Size};

/// Each with its media type, and its extensions from the usual one on.
const FORMATS: [(Format, &str, &[&str]); 7] = [
    (Format::Bmp, "image/bmp", &["bmp"]),
    (Format::Gif, "image/gif", &["gif"]),
    (Format::Heif, "image/avif", &["avif"]),
    (Format::Jpeg, "image/jpeg", &["jpg", "jpeg", "jpe", "jif", "jfif"]),
    (Format::Png, "image/png", &["png"]),
    (Format::Tiff, "image/tiff", &["tif", "tiff"]),
    (Format::Webp, "image/webp", &["webp"]),
];

/// What is None is left to the `imaging` settings.
#[derive(Clone, Default)]
pub(super) struct Specification {
    /// In lower case, with the action of the method that was called.
    pub(super) words: Vec<String>,
    action: Option<String>,
    size: Size,
    anchor: Option<Anchor>,
    resampling: Option<Resampling>,
    rotation: i32,
    pub(super) format: Option<Format>,
    pub(super) quality: Option<u8>,
    pub(super) background: Option<editing::Colour>,
    pub(super) is_lossless: Option<bool>,
    pub(super) is_drawing: bool,
}

impl Specification {
    pub(super) fn read(action: Option<&str>, text: &str) -> Result<Specification> {
        let words = action.into_iter().chain(text.split_whitespace()).map(str::to_lowercase);
        let mut read = Specification { words: words.collect(), ..Specification::default() };
        read.words.clone().iter().try_for_each(|word| read.take(word))?;
        let fault = match (read.action.as_deref(), read.size) {
            (None, (0, 0)) | (Some("resize"), (1.., _) | (_, 1..)) | (Some(_), (1.., 1..)) => {
                return Ok(read);
            }
            (None, _) => "has a size, but none of crop, fill, fit and resize",
            (Some("resize"), _) => "needs a width or a height, such as 600x or x400",
            (Some(_), _) => "needs a width and a height, such as 600x400",
        };
        Err(Error::new(format!("{:?} {fault}", read.words.join(" "))))
    }

    /// As in Hugo, a word that looks like none of these is ignored.
    fn take(&mut self, word: &str) -> Result<()> {
        let refusal = |wanted: &str| Error::new(format!("{word:?} is not {wanted}"));
        match word {
            "crop" | "fill" | "fit" | "resize" => self.action = Some(word.to_owned()),
            "lossless" | "lossy" => self.is_lossless = Some(word == "lossless"),
            "drawing" | "icon" | "text" => self.is_drawing = true,
            _ if let Some(anchor) = anchor(word) => self.anchor = Some(anchor),
            _ if let Some(how) = resampling(word) => self.resampling = Some(how),
            _ if let Some(it) = FORMATS.iter().find(|it| it.2.contains(&word)) => {
                self.format = Some(it.0)
            }
            _ if word.starts_with('#') => self.background = Some(Colour::read(word)?),
            _ if let Some(digits) = word.strip_prefix('q') => {
                let quality = digits.parse().ok().filter(|it| (1..=100).contains(it));
                self.quality = Some(quality.ok_or_else(|| refusal("a quality from q1 to q100"))?);
            }
            _ if let Some(digits) = word.strip_prefix('r') => {
                self.rotation = digits.parse().map_err(|_| refusal("a rotation such as r90"))?;
            }
            _ if let Some((width, height)) = word.split_once('x') => {
                let side =
                    |digits: &str| if digits.is_empty() { Some(0) } else { digits.parse().ok() };
                self.size = side(width)
                    .zip(side(height))
                    .ok_or_else(|| refusal("a size such as 600x400"))?;
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn edits(&self, settings: &Datum) -> Result<Vec<Edit>> {
        let anchor = self.anchor.map_or_else(|| setting(settings, "anchor", anchor), Ok)?;
        let how =
            self.resampling.map_or_else(|| setting(settings, "resamplefilter", resampling), Ok)?;
        let action = self.action.as_deref().map(|action| match action {
            "crop" => Edit::Crop(self.size, anchor),
            "fill" => Edit::Fill(self.size, anchor, how),
            "fit" => Edit::Fit(self.size, how),
            _ => Edit::Resize(self.size, how),
        });
        Ok((self.rotation != 0)
            .then_some(Edit::Rotate(self.rotation))
            .into_iter()
            .chain(action)
            .collect())
    }
}

/// The format that a media type such as `image/png` stands for.
pub(super) fn format_of(media_type: &str) -> Option<Format> {
    FORMATS.iter().find(|it| it.1 == media_type).map(|it| it.0)
}

pub(super) fn media_type_and_extension(format: Format) -> (&'static str, &'static str) {
    FORMATS.iter().find(|it| it.0 == format).map(|it| (it.1, it.2[0])).unwrap_or_default()
}

fn setting<T>(settings: &Datum, key: &str, read: fn(&str) -> Option<T>) -> Result<T> {
    let word = settings.get(key).text();
    read(&word.to_lowercase())
        .ok_or_else(|| Error::new(format!("`imaging.{key}` cannot be {word:?}")))
}

fn anchor(word: &str) -> Option<Anchor> {
    const GRID: [&str; 9] = [
        "topleft",
        "top",
        "topright",
        "left",
        "center",
        "right",
        "bottomleft",
        "bottom",
        "bottomright",
    ];
    let place =
        GRID.iter().zip(0..).find(|it| *it.0 == word).map(|(_, at)| Anchor::At(at % 3, at / 3));
    place.or((word == "smart").then_some(Anchor::Interesting))
}

/// The rarer ones get the filter that is most like them.
fn resampling(word: &str) -> Option<Resampling> {
    Some(match word {
        "nearestneighbor" => Resampling::Nearest,
        "box" => Resampling::Box,
        "linear" => Resampling::Linear,
        "hermite" => Resampling::Hamming,
        "catmullrom" => Resampling::CatmullRom,
        "mitchellnetravali" => Resampling::Mitchell,
        "bspline" | "gaussian" => Resampling::Gaussian,
        "bartlett" | "blackman" | "cosine" | "hamming" | "hann" | "lanczos" | "welch" => {
            Resampling::Lanczos
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_come_in_any_order_and_case() {
        let read =
            Specification::read(Some("Fill"), " Right JPEG box q9 2x3 r-90 other #0f08").unwrap();
        assert_eq!((read.format, read.quality), (Some(Format::Jpeg), Some(9)));
        assert_eq!(read.background, Some([0, 255, 0, 136]));
        assert!(matches!(
            read.edits(&Datum::Nil).unwrap()[..],
            [Edit::Rotate(-90), Edit::Fill((2, 3), Anchor::At(2, 1), Resampling::Box)]
        ));
    }

    #[test]
    fn what_hugo_refuses_is_refused() {
        let cases =
            ["20x20", "resize 0x0", "fit x20", "q0", "#zzz", "resize -5x", "resize 2x3x4", "red"];
        assert_eq!(cases.iter().find(|it| Specification::read(None, it).is_ok()), None);
    }
}

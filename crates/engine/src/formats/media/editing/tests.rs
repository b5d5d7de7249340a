use std::io::Cursor;

use image::{ImageFormat, RgbaImage};

use super::*;

const RED: Colour = [255, 0, 0, 255];
const WHITE: Colour = [255; 4];
const BLACK: Colour = [0, 0, 0, 255];

fn png(width: u32, height: u32, colour: impl Fn(u32, u32) -> Colour) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let image = RgbaImage::from_fn(width, height, |x, y| colour(x, y).into());
    image.write_to(&mut file, ImageFormat::Png).unwrap();
    file.into_inner()
}

fn as_format(format: Format) -> Encoding {
    let (background, webp) = (None, WebpOptions::default());
    Encoding { format, quality: 75, background, keeps_animation: true, webp }
}

fn edited(file: &[u8], change: Edit, other: &[u8]) -> RgbaImage {
    let file = edit(file, &[(&change, other.to_vec())], &as_format(Format::Png)).unwrap();
    decoding::still(&file).unwrap()
}

#[test]
fn the_size_that_is_foretold_is_the_one_that_comes() {
    let (file, how, top) = (png(101, 67, |_, _| RED), Resampling::Box, Anchor::At(1, 0));
    let cases = [
        (Edit::Resize((10, 0), how), (10, 7)),
        (Edit::Resize((0, 20), how), (30, 20)),
        (Edit::Fit((300, 30), how), (45, 30)),
        (Edit::Fit((1, 100), how), (1, 1)),
        (Edit::Fit((300, 300), how), (101, 67)),
        (Edit::Fill((200, 300), Anchor::Interesting, how), (200, 300)),
        (Edit::Crop((200, 30), top), (101, 30)),
        (Edit::Crop((200, 300), top), (101, 67)),
        (Edit::Crop((200, 300), Anchor::Interesting), (44, 67)),
        (Edit::Rotate(-30), (122, 110)),
        (Edit::Rotate(1), (104, 70)),
        (Edit::Orient(6), (67, 101)),
        (Edit::Pad([1, 2, -3, 2], WHITE), (105, 65)),
    ];
    for (change, size) in cases {
        assert_eq!(change.size_after((101, 67)), Ok(size));
        assert_eq!(edited(&file, change, &[]).dimensions(), size);
    }
}

#[test]
fn rotation_is_against_the_clock() {
    let right_is_red = png(21, 21, |x, _| if x > 15 { RED } else { WHITE });
    assert_eq!(edited(&right_is_red, Edit::Rotate(90), &[])[(10, 1)].0, RED);
    let nearly = edited(&right_is_red, Edit::Rotate(80), &[]);
    assert_eq!((nearly[(13, 4)].0, nearly[(0, 0)][3]), (RED, 0));
}

#[test]
fn a_crop_finds_the_detail() {
    let file = png(300, 50, |x, y| if x > 250 && (x / 8 + y / 8) % 2 == 0 { RED } else { WHITE });
    let kept = edited(&file, Edit::Crop((50, 50), Anchor::Interesting), &[]);
    assert!(kept.pixels().filter(|it| it.0 == RED).count() > 1000);
}

#[test]
fn tones_change_a_colour_as_they_say() {
    let file = png(1, 1, |_, _| [200, 100, 50, 255]);
    let cases = [
        (Tone::Invert, [55, 155, 205, 255]),
        (Tone::Grey, [124, 124, 124, 255]),
        (Tone::Brightness(20.0), [251, 151, 101, 255]),
        (Tone::Contrast(-100.0), [128, 128, 128, 255]),
        (Tone::Hue { degrees: 120.0 }, [50, 200, 100, 255]),
        (Tone::Saturation(-100.0), [125, 125, 125, 255]),
        (Tone::Opacity { share: 0.2 }, [200, 100, 50, 51]),
    ];
    for (tone, colour) in cases {
        assert_eq!(edited(&file, Edit::Tone(tone), &[])[(0, 0)].0, colour);
    }
}

#[test]
fn dithering_keeps_the_amount_of_light() {
    let half_lit = png(48, 48, |_, _| [188, 188, 188, 255]);
    for pattern in [Pattern::diffused("stucki").unwrap(), Pattern::Dots(8), Pattern::Rows(6)] {
        let palette = vec![BLACK, WHITE];
        let dithering = Dithering { palette, pattern, is_serpentine: true, strength: 1.0 };
        let dithered = edited(&half_lit, Edit::Dither(dithering), &[]);
        let lit = dithered.pixels().filter(|it| it.0 == WHITE).count();
        assert!(lit.abs_diff(48 * 24) < 200, "{lit}");
    }
}

#[test]
fn layers_may_reach_over_the_edge() {
    let (base, layer) = (png(4, 4, |_, _| WHITE), png(2, 2, |_, _| RED));
    let overlaid = edited(&base, Edit::Overlay(-1, 3), &layer);
    assert_eq!([(0, 3), (1, 3), (0, 2)].map(|at| overlaid[at].0), [RED, WHITE, WHITE]);
    assert_eq!(edited(&base, Edit::Mask, &png(1, 1, |_, _| BLACK))[(3, 3)][3], 0);
}

#[test]
fn text_ends_where_it_is_aligned() {
    let font = include_bytes!("../../../../themes/fonts/OpenSans-Regular.ttf");
    let (text, alignment) = ("Hi\n<b>".to_owned(), (2, 2));
    let lettering =
        Lettering { text, colour: RED, size: 20.0, gap: 2.0, x: 60.0, y: 70.0, alignment };
    let drawn = edited(&png(100, 100, |_, _| WHITE), Edit::Text(lettering), font);
    let inked = || drawn.enumerate_pixels().filter(|it| it.2.0 != WHITE);
    let (right, bottom) = (inked().map(|it| it.0).max(), inked().map(|it| it.1).max());
    assert!(matches!((right, bottom), (Some(57..=60), Some(68..=71))), "{right:?} {bottom:?}");
}

#[test]
fn every_format_is_written_and_read_back() {
    let file = png(5, 3, |_, _| [0; 4]);
    for format in [Format::Bmp, Format::Gif, Format::Jpeg, Format::Tiff, Format::Webp] {
        let encoding = Encoding { background: Some(WHITE), ..as_format(format) };
        let written = edit(&file, &[], &encoding).unwrap();
        assert_eq!(Header::of(&written), Ok(Header { format, size: (5, 3) }));
        assert_eq!(dominant_colours(&written).unwrap(), [WHITE]);
    }
}

#[test]
fn dominant_colours_are_rounded_means_from_the_commonest_on() {
    let file =
        png(5, 1, |x, _| [[10, 0, 0, 255], [11, 0, 0, 255], [11, 0, 0, 255], RED, RED][x as usize]);
    assert_eq!(dominant_colours(&file).unwrap(), [[11, 0, 0, 255], RED]);
}

#[test]
fn an_animation_keeps_its_frames() {
    let frames = [RED, BLACK, WHITE].map(|it| RgbaImage::from_pixel(8, 8, it.into())).to_vec();
    let delays = vec![image::Delay::from_numer_denom_ms(100, 1); 3];
    let picture = decoding::Picture { frames, delays, plays: 0, palette: None };
    let gif = as_format(Format::Gif).write(picture).unwrap();
    for format in [Format::Gif, Format::Webp] {
        let halved = [(&Edit::Resize((4, 0), Resampling::Box), Vec::new())];
        let read =
            decoding::decode(&edit(&gif, &halved, &as_format(format)).unwrap(), true).unwrap();
        assert_eq!((read.frames.len(), read.frames[2].width()), (3, 4));
    }
}

#[test]
fn bad_and_huge_pictures_are_errors() {
    let (file, encoding) = (png(40, 40, |x, y| [x as u8, y as u8, 0, 255]), as_format(Format::Png));
    assert!(edit(b"<svg/>", &[], &encoding).unwrap_err().starts_with("it is no picture"));
    assert!(edit(&file[..60], &[], &encoding).unwrap_err().starts_with("it is damaged"));
    let huge = Edit::Resize((100_000, 0), Resampling::Box).size_after((40, 40));
    assert_eq!(huge.unwrap_err(), "100000 by 100000 pixels pass the limit of 200 million");
    assert!(Edit::Pad([-40, 0, 0, 0], WHITE).size_after((40, 40)).is_err());
}

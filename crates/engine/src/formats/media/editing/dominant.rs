//! A picture's main colours: the mean of each eighth of the colour cube that it uses.

use image::RgbaImage;

use super::Colour;

/// About this many pixels of a side are looked at.
const SAMPLES: u32 = 224;
const LEAST_SHARE: f64 = 0.01;

pub(super) fn colours(image: &RgbaImage) -> Vec<Colour> {
    let places = |side: u32| (0..side).step_by((side / SAMPLES).max(1) as usize);
    // Sums of red, green and blue, and the weight.
    let mut eighths = [[0.0; 4]; 8];
    for x in places(image.width()) {
        for y in places(image.height()) {
            let [red, green, blue, opacity] = image[(x, y)].0.map(f64::from);
            let seen = [red, green, blue].map(|it| (it * opacity / 255.0).floor());
            let eighth = seen.iter().fold(0, |bits, &it| bits * 2 + usize::from(it >= 128.0));
            let amounts = seen.into_iter().chain([opacity / 255.0]);
            eighths[eighth].iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += amount);
        }
    }
    eighths.sort_by(|one, other| other[3].total_cmp(&one[3]));
    let total: f64 = eighths.iter().map(|it| it[3]).sum();
    let mean = |&[red, green, blue, weight]: &[f64; 4]| {
        [red / weight, green / weight, blue / weight, 255.0].map(|it| it.round() as u8)
    };
    eighths.iter().filter(|it| it[3] > total * LEAST_SHARE).map(mean).collect()
}

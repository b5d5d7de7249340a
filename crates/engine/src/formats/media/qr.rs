//! Draws QR codes.

use qrcode::bits::Bits;
use qrcode::{Color, QrCode, Version};

pub(crate) use qrcode::EcLevel as Redundancy;

/// In modules, on each side.
const QUIET_ZONE: usize = 4;
const MAX_SIDE: usize = 16_384;

/// A PNG in which a module is `scale` pixels wide.
pub(crate) fn png(text: &str, redundancy: Redundancy, scale: usize) -> Result<Vec<u8>, String> {
    let code = (1..=40).find_map(|version| encode(text.as_bytes(), version, redundancy));
    let code = code.ok_or_else(|| format!("{} bytes are too many for a QR code", text.len()))?;
    let side = (code.width() + 2 * QUIET_ZONE).saturating_mul(scale);
    if side > MAX_SIDE {
        return Err(format!("the code would be wider than the limit of {MAX_SIDE} pixels"));
    }
    let module =
        |pixel: usize| (pixel / scale).checked_sub(QUIET_ZONE).filter(|&it| it < code.width());
    let mut rows = Vec::new();
    for y in (0..side).step_by(scale) {
        let is_dark = |x| module(x).zip(module(y)).is_some_and(|at| code[at] == Color::Dark);
        let byte = |x| (x..x + 8).fold(0, |bits, x| bits << 1 | u8::from(!is_dark(x)));
        rows.extend(Vec::from_iter((0..side).step_by(8).map(byte)).repeat(scale));
    }
    write(&rows, side as u32).map_err(|error| error.to_string())
}

/// All in one mode: the narrowest that can spell it.
fn encode(text: &[u8], version: i16, redundancy: Redundancy) -> Option<QrCode> {
    let is_plain =
        |it: &u8| it.is_ascii_digit() || it.is_ascii_uppercase() || b" $%*+-./:".contains(it);
    let mut bits = Bits::new(Version::Normal(version));
    let pushed = match text {
        _ if text.iter().all(u8::is_ascii_digit) => bits.push_numeric_data(text),
        _ if text.iter().all(is_plain) => bits.push_alphanumeric_data(text),
        _ => bits.push_byte_data(text),
    };
    pushed.and_then(|()| bits.push_terminator(redundancy)).ok()?;
    QrCode::with_bits(bits, redundancy).ok()
}

fn write(rows: &[u8], side: u32) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, side, side);
    encoder.set_depth(png::BitDepth::One);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rows)?;
    writer.finish()?;
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_as_small_as_its_mode_allows_and_has_a_quiet_zone() {
        let draw = |text| image::load_from_memory(&png(text, Redundancy::M, 4).unwrap()).unwrap();
        let texts = ["1234567890123456789012345678901234", "A1234567890123456789012345678901234a"];
        assert_eq!(texts.map(|text| draw(text).width()), [116, 148]);
        let code = draw("a").into_luma8();
        assert_eq!([15, 16, 20].map(|at| code[(at, at)][0]), [255, 0, 255]);
    }

    #[test]
    fn too_long_a_text_is_refused() {
        assert!(png(&"a".repeat(3000), Redundancy::L, 2).unwrap_err().contains("too many"));
    }
}

//! The sizes that edits give.

use serde::{Deserialize, Serialize};

/// Width and height.
pub(crate) type Size = (u32, u32);

/// Which part of a picture stays when the rest is cut off.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Anchor {
    /// Across and down: 0 is the start, 1 the middle and 2 the end.
    At(u8, u8),
    Interesting,
}

/// `side` × `times` / `over`, to the nearest pixel but never none.
fn scaled(side: u32, times: u32, over: u32) -> u32 {
    ((f64::from(side) * f64::from(times) / f64::from(over)).round() as u32).max(1)
}

fn is_wider(one: Size, other: Size) -> bool {
    u64::from(one.0) * u64::from(other.1) > u64::from(other.0) * u64::from(one.1)
}

pub(super) fn resized((width, height): Size, wanted: Size) -> Size {
    match wanted {
        (0, 0) => wanted,
        (0, high) => (scaled(width, high, height), high),
        (wide, 0) => (wide, scaled(height, wide, width)),
        _ => wanted,
    }
}

pub(super) fn fitted(size: Size, room: Size) -> Size {
    if size.0 <= room.0 && size.1 <= room.1 { size } else { largest_like(room, size) }
}

/// The largest size in `room` that has the proportions of `shape`.
pub(super) fn largest_like(room: Size, shape: Size) -> Size {
    resized(shape, if is_wider(shape, room) { (room.0, 0) } else { (0, room.1) })
}

/// A search for the interesting part that has too little room keeps the wanted proportions.
pub(super) fn cropped(size: Size, wanted: Size, anchor: Anchor) -> Size {
    let share = |side: u32, times: u32, over: u32| {
        (u64::from(side) * u64::from(times) / u64::from(over)).max(1) as u32
    };
    match anchor == Anchor::Interesting && wanted.0 > size.0 && wanted.1 > size.1 {
        true if is_wider(wanted, size) => (size.0, share(wanted.1, size.0, wanted.0)),
        true => (share(wanted.0, size.1, wanted.1), size.1),
        false => (size.0.min(wanted.0), size.1.min(wanted.1)),
    }
}

/// Room for the centres of the corner pixels, and a margin for their soft edges.
pub(super) fn rotated((width, height): Size, degrees: i32) -> Size {
    let (sine, cosine) = f64::from(degrees % 360).to_radians().sin_cos();
    let side = |along: u32, across: u32| {
        let exact = f64::from(along - 1) * cosine.abs() + f64::from(across - 1) * sine.abs() + 1.0;
        (exact + if exact.fract() > 0.01 { 2.0 } else { 0.0 }) as u32
    };
    match degrees.rem_euclid(180) {
        0 => (width, height),
        90 => (height, width),
        _ => (side(width, height), side(height, width)),
    }
}

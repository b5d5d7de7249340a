//! Keys and values as MessagePack.

use std::cell::Cell;

use serde::Serialize;

/// A larger buffer is given back, so that one large value does not stay in every thread.
const MAX_KEPT_BYTES: usize = 1 << 20;

thread_local! {
    static BUFFER: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

/// Lends `start` followed by the encoded `value`. Most encodings are only hashed or looked up, and
/// a buffer that is in the processor's cache takes them several times faster than a new one.
pub(super) fn with_encoded<T>(
    start: &[u8],
    value: &impl Serialize,
    look: impl FnOnce(&[u8]) -> T,
) -> T {
    let mut buffer = BUFFER.take();
    buffer.clear();
    buffer.extend_from_slice(start);
    rmp_serde::encode::write(&mut buffer, value).expect("MessagePack can spell every value");
    let seen = look(&buffer);
    if buffer.capacity() <= MAX_KEPT_BYTES {
        BUFFER.set(buffer);
    }
    seen
}

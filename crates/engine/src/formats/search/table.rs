//! Numbers in as few bytes as they need, and sorted keys with their common starts left out.

/// Never part of UTF-8.
const END_OF_KEY: u8 = 0xff;

/// Seven bits to a byte, lowest first.
pub(super) fn put_number(out: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

pub(super) fn take_number(bytes: &mut &[u8]) -> u32 {
    let mut number = 0;
    for shift in (0..32).step_by(7) {
        let byte = bytes.split_off_first().copied().unwrap_or(0);
        number |= u32::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
    }
    number
}

#[derive(Default)]
pub(super) struct Writer<'a> {
    pub(super) bytes: Vec<u8>,
    previous: &'a [u8],
}

impl<'a> Writer<'a> {
    /// The caller adds the key's value to what is returned.
    pub(super) fn key(&mut self, key: &'a [u8]) -> &mut Vec<u8> {
        let shared = key.iter().zip(self.previous).take(255).take_while(|(a, b)| a == b).count();
        self.bytes.push(shared as u8);
        self.bytes.extend_from_slice(&key[shared..]);
        self.bytes.push(END_OF_KEY);
        self.previous = key;
        &mut self.bytes
    }
}

/// `visit` is given each key, and must take its value from the bytes that follow.
pub(super) fn read(mut bytes: &[u8], mut visit: impl FnMut(&[u8], &mut &[u8])) {
    let mut key = Vec::new();
    while let Some((&shared, rest)) = bytes.split_first() {
        let Some(end) = rest.iter().position(|&byte| byte == END_OF_KEY) else { return };
        key.truncate(shared.into());
        key.extend_from_slice(&rest[..end]);
        bytes = &rest[end + 1..];
        visit(&key, &mut bytes);
    }
}

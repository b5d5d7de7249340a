//! BLAKE3 hashes, in the two lengths that kosh uses.

use std::fs::File;
use std::path::Path;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

macro_rules! hash_type {
    ($(#[$doc:meta])* $name:ident, $len:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(#[serde(with = "serde_bytes")] pub(crate) [u8; $len]);

        impl $name {
            /// Hashes `bytes`.
            pub fn of(bytes: &[u8]) -> Self {
                blake3::hash(bytes).into()
            }

            /// Reads the lower-case hexadecimal form that `Display` writes.
            pub fn from_hex(text: &str) -> Option<Self> {
                let digit = |byte: u8| match byte {
                    b'0'..=b'9' => Some(byte - b'0'),
                    b'a'..=b'f' => Some(byte - b'a' + 10),
                    _ => None,
                };
                if text.len() != 2 * $len {
                    return None;
                }
                let mut bytes = [0; $len];
                for (byte, pair) in bytes.iter_mut().zip(text.as_bytes().chunks(2)) {
                    *byte = digit(pair[0])? << 4 | digit(pair[1])?;
                }
                Some(Self(bytes))
            }
        }

        impl From<blake3::Hash> for $name {
            fn from(hash: blake3::Hash) -> Self {
                Self(std::array::from_fn(|at| hash.as_bytes()[at]))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                let padded = std::array::from_fn(|at| self.0.get(at).copied().unwrap_or(0));
                f.write_str(&blake3::Hash::from_bytes(padded).to_hex()[..2 * $len])
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

hash_type!(
    /// A whole hash: names a result by its inputs, or a blob by its content.
    Hash,
    32
);
hash_type!(
    /// The first half of a hash: tells whether a value changed.
    Fingerprint,
    16
);

impl Fingerprint {
    /// Matches no value, so whatever carries it counts as changed.
    pub const UNKNOWN: Fingerprint = Fingerprint([0; 16]);

    /// Hashes a file of any size.
    pub fn of_file(path: &Path) -> io::Result<Fingerprint> {
        Ok(blake3::Hasher::new().update_reader(File::open(path)?)?.finalize().into())
    }
}

impl From<Fingerprint> for u128 {
    fn from(fingerprint: Fingerprint) -> u128 {
        u128::from_be_bytes(fingerprint.0)
    }
}

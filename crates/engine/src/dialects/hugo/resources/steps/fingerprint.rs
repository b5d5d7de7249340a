//! Puts a hash of a resource into its name.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use sha2::Digest;

use crate::dialects::hugo::resources::made::Made;
use crate::graph::Cx;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Algorithm {
    Md5,
    Sha256,
    Sha384,
    Sha512,
}

impl Algorithm {
    pub(crate) fn named(name: &str) -> Result<Algorithm, String> {
        Ok(match name {
            "md5" => Algorithm::Md5,
            "" | "sha256" => Algorithm::Sha256,
            "sha384" => Algorithm::Sha384,
            "sha512" => Algorithm::Sha512,
            _ => return Err(format!("`{name}` is not one of md5, sha256, sha384 and sha512")),
        })
    }

    pub(crate) fn apply(self, cx: &Cx, input: &Made) -> Result<Made, String> {
        let bytes = input.bytes(cx)?;
        let (name, hash) = match self {
            Algorithm::Md5 => ("md5", md5::Md5::digest(&bytes).to_vec()),
            Algorithm::Sha256 => ("sha256", sha2::Sha256::digest(&bytes).to_vec()),
            Algorithm::Sha384 => ("sha384", sha2::Sha384::digest(&bytes).to_vec()),
            Algorithm::Sha512 => ("sha512", sha2::Sha512::digest(&bytes).to_vec()),
        };
        let mut made = input.moved_to(input.marked(&hexadecimal(&hash)));
        made.integrity = Some(format!("{name}-{}", STANDARD.encode(hash)));
        Ok(made)
    }
}

pub(super) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

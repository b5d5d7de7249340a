//! Digests, Base64, hexadecimal and JSON.

use std::fmt::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use sha2::Digest;

use super::arguments::{Options, and_optional, exactly, on_text, texts};
use super::record::Record;
use crate::dialects::hugo::values::{Bytes, cast};
use crate::formats::go_template::{
    Error, Function, Render, Result, Safe, Value, check_text, refuse, to_json,
};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "crypto.MD5" | "md5" => |render, args| hex_digest(render, "md5", args),
        "crypto.SHA1" | "sha1" => |render, args| hex_digest(render, "sha1", args),
        "crypto.SHA256" | "sha256" => |render, args| hex_digest(render, "sha256", args),
        "crypto.Hash" => |render, args| match args {
            [algorithm, _] => {
                cast::text(render, algorithm).and_then(|it| hex_digest(render, &it, &args[1..]))
            }
            _ => hex_digest(render, "sha256", args),
        },
        "crypto.HMAC" | "hmac" => hmac,
        "hash.FNV32a" | "crypto.FNV32a" => |render, args| on_bytes(render, args, fnv32a),
        "hash.XxHash" | "xxhash" => |render, args| {
            on_bytes(render, args, |bytes| format!("{:016x}", xxhash_rust::xxh64::xxh64(bytes, 0)))
        },
        "encoding.Base64Encode" | "base64Encode" => {
            |render, args| on_bytes(render, args, |it| BASE64_STANDARD.encode(it))
        }
        "encoding.Base64Decode" | "base64Decode" => |render, args| {
            let [text] = texts(render, args)?;
            let bytes = BASE64_STANDARD.decode(text.replace(['\r', '\n'], ""));
            bytes.map(Bytes::value).map_err(|_| Error::new("this is not valid Base64"))
        },
        "encoding.HexEncode" => |render, args| on_bytes(render, args, hex),
        "encoding.HexDecode" => |render, args| {
            let [text] = texts(render, args)?;
            from_hex(&text)
                .map(Bytes::value)
                .ok_or_else(|| Error::new("this is not valid hexadecimal"))
        },
        "encoding.Jsonify" | "jsonify" => jsonify,
        "debug.Dump" => |render, args| {
            let [value] = exactly(args)?;
            Ok(indented(&to_json(render, value)?, "", "  ")?.into())
        },
        "debug.VisualizeSpaces" => |render, args| {
            on_text(render, args, |text| {
                text.replace(' ', "[SPACE]").replace('\t', "[TAB]").replace('\n', "[NEWLINE]\n")
            })
        },
        // Hugo shows the time only in its log.
        "debug.Timer" => |_, _| Ok(Record::value("debug.Timer", [("Stop", "".into())])),
        _ => return None,
    })
}

fn on_bytes<T: Into<Value>>(
    render: &mut Render,
    args: &[Value],
    function: impl FnOnce(&[u8]) -> T,
) -> Result<Value> {
    let [input] = exactly(args)?;
    Ok(function(&cast::bytes(render, input)?).into())
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut out, byte| {
        let _ = write!(out, "{byte:02x}");
        out
    })
}

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let (pairs, []) = text.as_bytes().as_chunks() else { return None };
    pairs.iter().map(|&[high, low]| Some((digit(high)? * 16 + digit(low)?) as u8)).collect()
}

fn fnv32a(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

struct Algorithm {
    digest: fn(&[u8]) -> Vec<u8>,
    block_size: usize,
}

impl Algorithm {
    fn named(name: &str) -> Result<Algorithm> {
        fn of<D: Digest>(block_size: usize) -> Result<Algorithm> {
            Ok(Algorithm { digest: |bytes| D::digest(bytes).to_vec(), block_size })
        }
        match name {
            "md5" => of::<md5::Md5>(64),
            "sha1" => of::<sha1::Sha1>(64),
            "sha256" => of::<sha2::Sha256>(64),
            "sha384" => of::<sha2::Sha384>(128),
            "sha512" => of::<sha2::Sha512>(128),
            _ => refuse!("`{name}` is not md5, sha1, sha256, sha384 or sha512"),
        }
    }
}

fn hex_digest(render: &mut Render, algorithm: &str, args: &[Value]) -> Result<Value> {
    let Algorithm { digest, .. } = Algorithm::named(algorithm)?;
    on_bytes(render, args, |bytes| hex(&digest(bytes)))
}

/// RFC 2104.
fn hmac(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([algorithm, key, message], encoding) = and_optional(args)?;
    let Algorithm { digest, block_size } = Algorithm::named(&cast::text(render, algorithm)?)?;
    let key = cast::bytes(render, key)?;
    let mut key = if key.len() > block_size { digest(&key) } else { key.to_vec() };
    key.resize(block_size, 0);
    let keyed = |pad: u8, bytes: &[u8]| {
        digest(&Vec::from_iter(key.iter().map(|byte| byte ^ pad).chain(bytes.iter().copied())))
    };
    let code = keyed(0x5c, &keyed(0x36, &cast::bytes(render, message)?));
    match encoding.and_then(Value::as_str) {
        None | Some("hex") => Ok(hex(&code).into()),
        Some("binary") => Ok(Bytes::value(code)),
        Some(other) => refuse!("`{other}` is neither `hex` nor `binary`"),
    }
}

fn jsonify(render: &mut Render, args: &[Value]) -> Result<Value> {
    if args.is_empty() {
        return Ok(Value::Safe(Safe::Html, "".into()));
    }
    let (options, input) = Options::and_input(render, args)?;
    let mut json = to_json(render, input)?;
    if options.is_on("noHTMLEscape")? {
        let unescaped = |part: &str| {
            part.replace("\\u003c", "<").replace("\\u003e", ">").replace("\\u0026", "&")
        };
        json = Vec::from_iter(json.split("\\\\").map(unescaped)).join("\\\\");
    }
    let (prefix, indent) = (options.text("prefix"), options.text("indent"));
    if !prefix.is_empty() || !indent.is_empty() {
        json = indented(&json, prefix, indent)?;
    }
    Ok(Value::Safe(Safe::Html, json.into()))
}

/// Puts each member of compact JSON on a line of its own.
pub(super) fn indented(json: &str, prefix: &str, indent: &str) -> Result<String> {
    let mut out = String::with_capacity(json.len() * 2);
    let (mut depth, mut is_in_string, mut is_escaped) = (0, false, false);
    let mut letters = json.chars().peekable();
    let break_line = |out: &mut String, depth: usize| {
        out.extend(["\n", prefix].into_iter().chain(std::iter::repeat_n(indent, depth)));
        check_text(out.len())
    };
    while let Some(letter) = letters.next() {
        if !is_in_string && matches!(letter, ']' | '}') {
            depth -= 1;
            break_line(&mut out, depth)?;
        }
        out.push(letter);
        match letter {
            '"' if !is_escaped => is_in_string = !is_in_string,
            _ if is_in_string => is_escaped = letter == '\\' && !is_escaped,
            '[' | '{' if let Some(close) = letters.next_if(|it| matches!(it, ']' | '}')) => {
                out.push(close)
            }
            '[' | '{' => {
                depth += 1;
                break_line(&mut out, depth)?;
            }
            ',' => break_line(&mut out, depth)?,
            ':' => out.push(' '),
            _ => {}
        }
    }
    Ok(out)
}

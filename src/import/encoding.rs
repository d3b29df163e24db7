//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// Decodes without a byte-order mark, and gives nothing for invalid bytes. The page brings the browser's, since the
/// tables of all encodings would be a large part of its download.
pub type Decoder = for<'a> fn(&'static str, &'a [u8]) -> Option<Cow<'a, str>>;

pub fn own_decoder<'a>(name: &'static str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    Encoding::for_label(name.as_bytes())?.decode_without_bom_handling_and_without_replacement(bytes)
}

/// Gives the text and the name of its encoding: the one that the file marks, the one asked for, or the one that fits.
pub fn decode<'a>(
    bytes: &'a [u8],
    asked: Option<&str>,
    decoder: Decoder,
) -> Result<(Cow<'a, str>, &'static str), Error> {
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(Error("This file is in UTF-32, which is not supported. Save it as UTF-8.".to_owned()));
    }
    let (encoding, mark) = match (Encoding::for_bom(bytes), asked) {
        (Some((marked, length)), None) => (marked, length),
        (marked, Some(label)) => {
            let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                Error(format!("“{label}” is not an encoding. Use one such as utf-8, utf-16le or windows-1252."))
            })?;
            marked.unwrap_or((encoding, 0))
        }
        (None, None) => (detect(bytes), 0),
    };
    let name = encoding.name();
    let text = decoder(name, &bytes[mark..]).ok_or_else(|| {
        Error(format!("This file is not valid {name} throughout. Choose its encoding, or save it again as UTF-8."))
    })?;
    if let Some(at) = memchr::memchr(0, text.trim_end_matches('\0').as_bytes()) {
        return Err(Error(format!(
            "Line {} has a zero byte, so this is neither text nor a workbook. Save the table as CSV, xlsx, xls or ods.",
            text[..at].matches('\n').count() + 1
        )));
    }
    Ok((text, name))
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every other byte of a digit or a Latin letter is zero.
    let start = &bytes[..bytes.len().min(2_000)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    if 4 * zeros(1) > start.len() {
        UTF_16LE
    } else if 4 * zeros(0) > start.len() {
        UTF_16BE
    } else if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        UTF_8
    } else if start.contains(&b'\r') && !bytes.contains(&b'\n') {
        // Only Excel's “CSV (Macintosh)” ends its lines so.
        MACINTOSH
    } else {
        WINDOWS_1252
    }
}

//! A case or an exercise packed into the fragment of a URL: `1.` and then its JSON, compressed by zlib, in base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::Serialize;

use super::{Case, Error};
use crate::limits::{LINK_CHARACTERS, LINK_UNPACKED_BYTES, count};

/// The version of the packing. The document inside has a version of its own.
const PACKING: u32 = 1;

pub fn encode(case: &Case) -> Result<String, Error> {
    pack(case, "Save it as a file and send that instead.")
}

pub fn decode(link: &str) -> Result<Case, Error> {
    Case::from_json(&unpack(link)?)
}

/// `remedy` says what to do if the document is too large.
pub(crate) fn pack(document: &impl Serialize, remedy: &str) -> Result<String, Error> {
    let too_large = || {
        let most = count(LINK_CHARACTERS);
        Error(format!("This case is too large for a link, which holds {most} characters. {remedy}"))
    };
    // The writer fails when the buffer is full, so a huge case is refused without being written out.
    let mut json = std::io::Cursor::new(vec![0; LINK_UNPACKED_BYTES].into_boxed_slice());
    serde_json::to_writer(&mut json, document).map_err(|_| too_large())?;
    let written = json.get_ref().get(..json.position() as usize).unwrap_or_default();
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(written, 9);
    let link = format!("{PACKING}.{}", URL_SAFE_NO_PAD.encode(packed));
    if link.len() > LINK_CHARACTERS { Err(too_large()) } else { Ok(link) }
}

/// Gives the JSON.
pub(crate) fn unpack(link: &str) -> Result<String, Error> {
    let damaged = || {
        Error("This link is cut off or damaged. Copy the whole link again, or ask for the case as a file.".to_owned())
    };
    let too_large = || Error("This link unpacks to more than a link may hold. Ask for the case as a file.".to_owned());
    // A link at the end of a sentence often takes the punctuation along.
    let link = link.trim().trim_end_matches(['.', ',', ';', ')', '>', '=']);
    let (packing, packed) = link.split_once('.').ok_or_else(damaged)?;
    match packing.parse::<u32>() {
        Ok(PACKING) if link.len() > LINK_CHARACTERS => return Err(too_large()),
        Ok(PACKING) => {}
        Ok(packing) if packing > PACKING => return Err(super::newer("link", packing.into(), PACKING)),
        _ => return Err(damaged()),
    }
    let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&packed, LINK_UNPACKED_BYTES).map_err(|error| {
        let full = error.status == TINFLStatus::HasMoreOutput && error.output.len() >= LINK_UNPACKED_BYTES;
        if full { too_large() } else { damaged() }
    })?;
    String::from_utf8(json).map_err(|_| damaged())
}

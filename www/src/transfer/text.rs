//! Delimited text, and how the user wants it split.

use std::borrow::Cow;
use std::rc::Rc;

use basel_workbench::internal::import::{self, Grid};
use web_sys::{TextDecoder, TextDecoderOptions};

/// Less than this is read within a moment.
const LARGE_BYTES: usize = 100_000;

#[derive(Clone, Default)]
pub struct Text {
    pub bytes: Rc<Vec<u8>>,
    pub encoding: Option<String>,
    pub delimiter: Option<char>,
}

impl Text {
    pub fn is_large(&self) -> bool {
        self.bytes.len() > LARGE_BYTES
    }

    pub fn split(&self) -> Result<Grid, String> {
        import::text_by(decode, &self.bytes, self.encoding.as_deref(), self.delimiter)
            .map_err(|error| error.to_string())
    }
}

/// Browsers and the command's library follow the same standard on encodings.
fn decode<'a>(encoding: &'static str, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    if encoding == "UTF-8" {
        return str::from_utf8(bytes).ok().map(Cow::Borrowed);
    }
    let options = TextDecoderOptions::new();
    options.set_fatal(true);
    js_sys::Reflect::set(&options, &"ignoreBOM".into(), &true.into()).ok()?;
    TextDecoder::new_with_label_and_options(encoding, &options).ok()?.decode_with_u8_array(bytes).ok().map(Cow::Owned)
}

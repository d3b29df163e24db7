//! The case file: checks before it is read, and a layout that people can read and compare.

use std::{fmt, io};

use indexmap::IndexMap;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde::{Deserialize, Serialize};
use serde_json::ser::Formatter;

use super::{Case, Error, VERSION, Variant};
use crate::limits;
use crate::table::Entered;

pub(super) fn read(json: &str) -> Result<Case, Error> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a version, a calculator and rules")]
    struct Versioned {
        version: u64,
    }
    limits::check_file_size(json.len() as u64)?;
    let json = json.trim_start_matches('\u{feff}');
    check_shape(json)?;
    // The version comes first, since a newer file may have any other shape.
    match serde_json::from_str::<Versioned>(json).map_err(unreadable)?.version {
        version if version > VERSION.into() => Err(newer("case", version, VERSION)),
        _ => serde_json::from_str(json).map_err(unreadable),
    }
}

pub(crate) fn newer(what: &str, version: u64, known: u32) -> Error {
    Error(format!(
        "This {what} comes from a newer version of Basel Workbench: its format is {version}, and this version reads \
         up to {known}. Open it in the newer version."
    ))
}

fn unreadable(error: serde_json::Error) -> Error {
    if error.is_eof() {
        return Error("This case file is empty or cut off. Save or copy it again.".to_owned());
    }
    let cause = crate::cell::shortened(&error.to_string(), 400).into_owned();
    Error(format!("This cannot be read as a case file: {cause}."))
}

fn check_shape(json: &str) -> Result<(), Error> {
    let (mut depth, mut commas, mut in_text, mut escaped) = (0usize, 0usize, false, false);
    for byte in json.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_text,
            b'"' => in_text = !in_text,
            _ if in_text => {}
            b',' => commas += 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::NESTING {
            return Err(Error(format!("This is not a case file: it nests more than {} levels deep.", limits::NESTING)));
        }
    }
    if commas > limits::CELLS {
        return Err(Error(format!("This case has more than {} cells. Split it.", limits::count(limits::CELLS))));
    }
    Ok(())
}

/// Checked here too, for cases that come as objects from JavaScript.
pub(super) fn version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        0 => Err(de::Error::custom("versions start at 1")),
        version if version > VERSION => Err(de::Error::custom(newer("case", version.into(), VERSION))),
        version => Ok(version),
    }
}

pub(super) fn texts<'de, D: Deserializer<'de>>(deserializer: D) -> Result<IndexMap<String, String>, D::Error> {
    let entries = deserializer.deserialize_map(Unique::<Entered>(limits::SETTINGS, IndexMap::new()))?;
    Ok(entries.into_iter().map(|(key, text)| (key, text.0.into_owned())).collect())
}

pub(super) fn tables<'de, D: Deserializer<'de>>(deserializer: D) -> Result<IndexMap<String, crate::Table>, D::Error> {
    deserializer.deserialize_map(Unique(limits::SHEETS, IndexMap::new()))
}

pub(super) fn variants<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Variant>, D::Error> {
    match Vec::deserialize(deserializer)? {
        variants if variants.len() <= limits::VARIANTS => Ok(variants),
        _ => Err(de::Error::custom(format_args!("there are more than {} variants", limits::VARIANTS))),
    }
}

/// A map of bounded size. A key that comes twice would lose its first value in silence.
struct Unique<T>(usize, IndexMap<String, T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Unique<T> {
    type Value = IndexMap<String, T>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let Self(most, mut entries) = self;
        while let Some(key) = map.next_key::<String>()? {
            if entries.contains_key(&key) {
                return Err(de::Error::custom(format_args!("“{key}” is given twice")));
            }
            if entries.len() == most {
                return Err(de::Error::custom(format_args!("there are more than {} entries", limits::count(most))));
            }
            entries.insert(key, map.next_value()?);
        }
        Ok(entries)
    }
}

pub(super) fn write(case: &Case) -> String {
    let mut json = Vec::new();
    // Writing text to memory cannot fail.
    case.serialize(&mut serde_json::Serializer::with_formatter(&mut json, RowPerLine::default())).ok();
    json.push(b'\n');
    String::from_utf8(json).unwrap_or_default()
}

/// Indents like the usual pretty printer, but keeps each list of texts on one line.
#[derive(Default)]
struct RowPerLine {
    /// For each open bracket, whether its content has been broken into lines.
    open: Vec<bool>,
    /// A list's element is due, and whether it is the first. What precedes it depends on its kind.
    element: Option<bool>,
}

impl RowPerLine {
    fn new_line<W: ?Sized + io::Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        if let Some(broken) = self.open.last_mut() {
            *broken = true;
        }
        writer.write_all(if first { b"\n" } else { b",\n" })?;
        self.open.iter().try_for_each(|_| writer.write_all(b"  "))
    }

    fn begin<W: ?Sized + io::Write>(&mut self, writer: &mut W, bracket: &[u8]) -> io::Result<()> {
        if let Some(first) = self.element.take() {
            self.new_line(writer, first)?;
        }
        self.open.push(false);
        writer.write_all(bracket)
    }

    fn end<W: ?Sized + io::Write>(&mut self, writer: &mut W, bracket: &[u8]) -> io::Result<()> {
        if self.open.pop() == Some(true) {
            self.new_line(writer, true)?;
        }
        writer.write_all(bracket)
    }
}

impl Formatter for RowPerLine {
    fn begin_array<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.begin(writer, b"[")
    }

    fn end_array<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.end(writer, b"]")
    }

    fn begin_array_value<W: ?Sized + io::Write>(&mut self, _: &mut W, first: bool) -> io::Result<()> {
        self.element = Some(first);
        Ok(())
    }

    fn begin_string<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.element.take() == Some(false) { b", \"" } else { b"\"" })
    }

    fn begin_object<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.begin(writer, b"{")
    }

    fn end_object<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.end(writer, b"}")
    }

    fn begin_object_key<W: ?Sized + io::Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        self.new_line(writer, first)
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }
}

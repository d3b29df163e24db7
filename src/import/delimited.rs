//! Text whose cells are separated by commas, semicolons, tabs or bars.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Read;

use memchr::{memchr, memchr2};

use super::{Grid, grid, heading};
use crate::cell::trim;
use crate::export::guard;
use crate::{Error, limits, pause};

/// In order of preference: a comma is the likeliest to be part of a cell.
pub const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];

/// A last line that a quotation mark left open would swallow. Decoded text has no such character.
const END: &str = "\n\0";

const MOST_SEPARATORS: usize = 100_000;

pub fn read(text: &str, delimiter: Option<char>) -> Result<Grid, Error> {
    limits::check_file_size(text.len() as u64)?;
    // Old programs end a file with Ctrl+Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let (declared, text) = declared_delimiter(text);
    let delimiter = delimiter.or(declared).unwrap_or_else(|| detect(text));
    if !delimiter.is_ascii() {
        return Err(Error(format!("“{delimiter}” cannot separate cells. Use a comma, semicolon, tab or bar.")));
    }
    check_line_lengths(text, delimiter)?;
    let mut reading = Reading { size: text.len(), ..Reading::default() };
    reading.grid.delimiter = Some(delimiter);
    // Up to the first quotation mark, a line is a row and a separator ends a cell, which is far quicker to read.
    let special = memchr2(b'"', 0, text.as_bytes());
    let (plain, quoted) =
        text.split_at(special.map_or(text.len(), |at| text[..at].rfind(['\r', '\n']).map_or(0, |end| end + 1)));
    reading.plain(plain, delimiter as u8)?;
    reading.quoted(quoted, delimiter)?;
    Ok(reading.grid)
}

#[derive(Default)]
struct Reading {
    grid: Grid,
    /// The bytes of the whole text, and about how many have been read.
    size: usize,
    done: usize,
    /// Of the latest row.
    number: u32,
    /// Room for one row, and for where its cells end.
    line: String,
    ends: Vec<usize>,
}

impl Reading {
    fn advance(&mut self, bytes: usize) {
        self.done += bytes;
        pause::reach("Reading the file", self.done, self.size);
    }

    fn plain(&mut self, text: &str, delimiter: u8) -> Result<(), Error> {
        let mut room = Vec::new();
        for line in lines(text) {
            self.number += 1;
            self.advance(line.len() + 1);
            let ends = cell_ends(line, delimiter, &mut room);
            if !is_tidy(line, ends) {
                self.add(grid::cells(line, ends))?;
            } else if line.len() >= ends.len() {
                self.grid.push_row(self.number, line, ends)?;
            }
        }
        Ok(())
    }

    fn quoted(&mut self, text: &str, delimiter: char) -> Result<(), Error> {
        let mut reader = reader(text.as_bytes().chain(END.as_bytes()), delimiter);
        let mut record = csv::StringRecord::new();
        while reader.read_record(&mut record).map_err(|error| Error(format!("This file cannot be read: {error}.")))? {
            self.number += 1 + blank_lines(text, record.position().map_or(0, |position| position.byte() as usize));
            self.advance(record.as_slice().len() + record.len());
            if record.as_slice().ends_with(END) {
                return Err(Error(format!(
                    "Row {} opens a quotation mark that is never closed. Close or remove it.",
                    self.number
                )));
            }
            if record.as_slice() != "\0" {
                self.add(record.iter())?;
            }
        }
        Ok(())
    }

    /// Takes in a row, unless it is blank.
    fn add<'a>(&mut self, cells: impl Iterator<Item = &'a str> + Clone) -> Result<(), Error> {
        if cells.clone().all(|cell| trim(cell).is_empty()) {
            return Ok(());
        }
        self.line.clear();
        self.ends.clear();
        for cell in cells {
            self.line.push_str(&content(cell));
            self.ends.push(self.line.len());
            self.line.push('\n');
        }
        self.line.pop();
        self.grid.push_row(self.number, &self.line, &self.ends)
    }
}

/// Lines end in CR, LF or both.
fn lines(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (line, after) = rest.split_at(memchr2(b'\r', b'\n', rest.as_bytes()).unwrap_or(rest.len()));
        let is_line = !rest.is_empty();
        rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or_default();
        is_line.then_some(line)
    })
}

fn cell_ends<'a>(line: &str, delimiter: u8, room: &'a mut Vec<usize>) -> &'a [usize] {
    // `check_line_lengths` has seen to it that this is enough.
    room.resize(room.len().max(line.len().min(MOST_SEPARATORS) + 1), 0);
    let (ends, mut count) = (room.as_mut_slice(), 0);
    // Writing at every byte is quicker than a branch that the processor cannot foresee.
    for (index, byte) in line.bytes().enumerate() {
        ends[count] = index;
        count += usize::from(byte == delimiter);
    }
    ends[count] = line.len();
    &ends[..=count]
}

/// Whether `content` would leave every cell of a line without quotation marks as it is.
fn is_tidy(line: &str, ends: &[usize]) -> bool {
    // Without an early way out, this takes many bytes at a time.
    let is_simple = line.bytes().fold(true, |is_simple, byte| is_simple & byte.is_ascii_graphic() & (byte != b'\''));
    is_simple
        || (memchr(b'\'', line.as_bytes()).is_none()
            && grid::cells(line, ends).all(|cell| trim(cell).len() == cell.len()))
}

fn reader<R: Read>(source: R, delimiter: char) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter as u8).from_reader(source)
}

/// The reader keeps eight bytes for each cell of a row, so a file of nothing but separators is refused beforehand.
fn check_line_lengths(text: &str, delimiter: char) -> Result<(), Error> {
    let crowded = |line: &str| line.len() > MOST_SEPARATORS && line.matches(delimiter).nth(MOST_SEPARATORS).is_some();
    if lines(text).any(crowded) {
        let most = limits::count(limits::COLUMNS);
        return Err(Error(format!(
            "A row goes beyond the limit of {most} columns. Put each row on a line of its own."
        )));
    }
    Ok(())
}

/// Excel's `sep=;` line, which it does not count as a row.
fn declared_delimiter(text: &str) -> (Option<char>, &str) {
    let (line, rest) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
    let line = line.trim_start_matches('"');
    match (line.get(..4), line.chars().nth(4)) {
        (Some(start), Some(delimiter)) if start.eq_ignore_ascii_case("sep=") => {
            (Some(delimiter), rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default())
        }
        _ => (None, text),
    }
}

/// The reader skips empty lines, but a spreadsheet numbers them.
fn blank_lines(text: &str, start: usize) -> u32 {
    let bytes = text.as_bytes();
    let ends = (start..bytes.len()).take_while(|index| matches!(bytes[*index], b'\r' | b'\n'));
    ends.filter(|index| bytes[*index] == b'\r' || *index == 0 || bytes[index - 1] != b'\r').count() as u32
}

/// The delimiter that lays a header bare or, failing that, splits the most rows into the same number of cells.
fn detect(text: &str) -> char {
    let sample = &text.as_bytes()[..text.len().min(64 << 10)];
    let scores = DELIMITERS.map(|delimiter| {
        let (mut headers, mut rows_by_width) = (0, HashMap::<usize, usize>::new());
        for record in reader(sample, delimiter).records().take(super::TITLE_ROWS).flatten() {
            if record.len() > 1 {
                let is_known = |cell: &&str| heading::ALL.find(trim(cell)).is_some();
                headers = record.iter().take(limits::COLUMNS).filter(is_known).count().max(headers);
                // A stray quotation mark shows that the row was split in the wrong places.
                let is_stray =
                    |cell: &str| cell.matches('"').count() == 1 && DELIMITERS.iter().any(|other| cell.contains(*other));
                *rows_by_width.entry(record.len()).or_default() += usize::from(!record.iter().any(is_stray));
            }
        }
        let most = rows_by_width.values().copied().max().unwrap_or(0);
        // Rows that differ in length count for a little less.
        (if headers > 1 { headers } else { 0 }, most + 3 * rows_by_width.values().sum::<usize>())
    });
    let best = scores.into_iter().max().unwrap_or_default();
    // A title with a comma in it must not outvote the rows.
    let fits = |(headers, rows): (usize, usize)| headers == best.0 && headers + rows > 0 && 3 * rows >= 2 * best.1;
    DELIMITERS.into_iter().zip(scores).find(|(_, score)| fits(*score)).map_or(',', |(delimiter, _)| delimiter)
}

fn content(cell: &str) -> Cow<'_, str> {
    let text = trim(cell);
    // `="007"` keeps Excel from dropping the zeros. Quotes after a space are not seen as quotes by the reader.
    let opened = text.strip_prefix("=\"").or(text.strip_prefix('"').filter(|_| cell.starts_with(' ')));
    match opened.and_then(|rest| rest.strip_suffix('"')).filter(|inner| !inner.contains('"')) {
        Some(inner) => trim(inner).into(),
        None => guard::remove(text),
    }
}

/// The rows of a text that was read as `grid`, with the empty ones at its end.
pub(super) fn row_count(text: &str, grid: &Grid) -> usize {
    let tail = &text[text.trim_end().len()..];
    let ends = tail.matches('\n').count().max(tail.matches('\r').count());
    // A spreadsheet ends its last row with a line break too.
    grid.number(grid.len().saturating_sub(1)) as usize + ends.saturating_sub(usize::from(!grid.is_empty()))
}

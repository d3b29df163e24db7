//! The most that one input may hold. Each limit lies well above what users bring, and keeps memory bounded.

/// A file of any kind.
pub const FILE_BYTES: usize = 256 << 20;
/// All that a workbook unpacks to. The markup of a sheet is about eight times its text.
pub const UNPACKED_BYTES: u64 = 1 << 30;
/// Beyond `UNPACKED_FREELY`, a workbook may unpack to this many times its size.
pub const UNPACKED_RATIO: u64 = 200;
pub const UNPACKED_FREELY: u64 = 32 << 20;
/// The tags in an xlsx file's list of styles or of names.
pub const STYLE_TAGS: usize = 600_000;
/// The different texts of an xlsx file.
pub const SHARED_TEXTS: usize = 8_000_000;
/// An xls file is read whole, with the empty cells between filled ones.
pub const XLS_CELLS: usize = 5_000_000;
/// Elements within elements in an ods file.
pub const MARKUP_NESTING: usize = 100;
/// The rows of one table.
pub const ROWS: usize = 2_000_000;
pub const COLUMNS: usize = 1_000;
/// The cells of one file, with the empty ones between filled ones.
pub const CELLS: usize = 50_000_000;
pub const CELL_CHARACTERS: usize = 10_000;
/// The name that a user gives a column.
pub const HEADER_BYTES: usize = 200;
/// The sheets of a workbook, and the tables of a case.
pub const SHEETS: usize = 200;
/// The settings of a case, and its overrides.
pub const SETTINGS: usize = 10_000;
/// Of one severity. Further ones are counted instead of listed, so that memory stays bounded.
pub const PROBLEMS: usize = 10_000;
/// Each is calculated whenever they are shown side by side.
pub const VARIANTS: usize = 12;
/// Brackets within brackets in a case file, which needs five.
pub const NESTING: usize = 16;
/// The packed case in a link. Mail and chat programs cut longer links off.
pub const LINK_CHARACTERS: usize = 32_000;
pub const LINK_UNPACKED_BYTES: usize = 4 << 20;
/// The steps in a workbook with formulas, and the cells of its inputs.
pub const FORMULA_STEPS: usize = 200_000;
pub const FORMULA_CELLS: usize = 200_000;
/// No number may exceed ten to this power.
pub const NUMBER_DIGITS: u32 = 18;

/// A count with thousands separators, for messages.
pub fn count(number: usize) -> String {
    crate::figure::show(number.into(), crate::figure::Unit::Number, crate::figure::Precision::Brief)
}

/// Refuses a file by its size, which is known before it is read.
pub fn check_file_size(bytes: u64) -> Result<(), crate::Error> {
    if bytes > FILE_BYTES as u64 {
        return Err(crate::Error(format!(
            "The file is larger than the limit of {} MB. Remove the columns and sheets that are not needed.",
            FILE_BYTES >> 20
        )));
    }
    Ok(())
}

pub(crate) fn is_too_long(cell: &str) -> bool {
    cell.len() > CELL_CHARACTERS && cell.chars().nth(CELL_CHARACTERS).is_some()
}

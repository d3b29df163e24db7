//! Sheets that are laid out for a reader, and whose cells may be formulas.

use std::collections::HashMap;

use rust_xlsxwriter::{
    ConditionalFormatText, ConditionalFormatTextRule, ExcelDateTime, Format, FormatAlign, FormatBorder, Formula,
    Worksheet, XlsxError,
};
use serde::{Deserialize, Serialize};

use super::{Page, Style, Value};

/// A line in the style `Title` runs across this many characters' width, and wraps there.
const TITLE_WIDTH: u16 = 125;
const LINE_HEIGHT: f64 = 15.0;

/// The words with which a banner turns red and amber.
pub(super) const WARNING: &str = "Warning";
pub(super) const CAUTION: &str = "Caution";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Design {
    /// In characters.
    pub widths: Vec<u16>,
    pub frozen_rows: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// The content or, of a formula, the result to show until the spreadsheet recalculates.
    pub text: String,
    /// Without its equals sign. It never holds a user's text.
    pub formula: Option<String>,
    pub shown: Shown,
    pub look: Look,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Shown {
    Text,
    Number,
    Money,
    /// Money with all the decimals that were entered.
    Entered,
    /// Held as a fraction.
    Percent,
    Years,
    Date,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Look {
    Plain,
    Heading,
    Section,
    Note,
    Banner,
    /// A cell that may be changed.
    Live,
    /// A cell that formulas read, but that cannot change alone.
    Held,
    /// A value where a reader would expect a formula.
    Frozen,
    Alert,
    /// Set to the right, as above a column of numbers.
    Right,
}

impl Cell {
    pub(super) fn new(text: impl ToString, shown: Shown) -> Self {
        Self { text: text.to_string(), formula: None, shown, look: Look::Plain }
    }

    /// A sheet's cell holds 32,767 units of UTF-16.
    pub(super) fn text(text: impl AsRef<str>) -> Self {
        Self::new(crate::cell::shortened(text.as_ref(), crate::limits::CELL_CHARACTERS), Shown::Text)
    }

    pub(super) fn by(self, formula: impl Into<String>) -> Self {
        Self { formula: Some(formula.into()), ..self }
    }

    pub(super) fn looking(self, look: Look) -> Self {
        Self { look, ..self }
    }

    fn write(&self, sheet: &mut Worksheet, row: u32, column: u16, format: &Format) -> Result<(), XlsxError> {
        let number = match self.shown {
            Shown::Text => None,
            Shown::Date => ExcelDateTime::parse_from_str(&self.text).ok().map(|date| date.to_excel()),
            _ => self.text.parse().ok(),
        };
        match (&self.formula, number) {
            (Some(formula), _) => {
                sheet.write_formula_with_format(row, column, Formula::new(formula).set_result(&self.text), format)
            }
            (None, Some(number)) => sheet.write_number_with_format(row, column, number, format),
            (None, None) => sheet.write_string_with_format(row, column, &self.text, format),
        }
        .map(drop)
    }

    fn code(&self) -> &'static str {
        match self.shown {
            // The text format keeps `=1+1` text even after it has been edited, but Excel shows long texts in it as ###.
            Shown::Text if self.formula.is_none() && self.text.len() <= 255 => "@",
            Shown::Text | Shown::Number => "General",
            Shown::Money => "#,##0.00",
            Shown::Entered => "#,##0.00######",
            Shown::Percent => "0.00####%",
            Shown::Years => "0.00##\"y\"",
            Shown::Date => "yyyy-mm-dd",
        }
    }
}

impl From<Cell> for Value {
    fn from(cell: Cell) -> Self {
        Self::Cell(Box::new(cell))
    }
}

impl Page {
    pub(super) fn design(&self) -> Option<&Design> {
        let Value::Design(design) = self.rows.first()?.values.last()? else { return None };
        Some(design)
    }

    /// Freezes the first `frozen_rows`, of which there must be one at least.
    pub(super) fn set_design(&mut self, widths: Vec<u16>, frozen_rows: usize) {
        if let Some(first) = self.rows.first_mut() {
            first.values.retain(|value| !matches!(value, Value::Design(_)));
            first.values.push(Value::Design(Box::new(Design { widths, frozen_rows: frozen_rows as u32 })));
        }
    }
}

impl Design {
    pub(super) fn write(&self, sheet: &mut Worksheet, page: &Page) -> Result<(), XlsxError> {
        let (mut span, mut across) = (0, 0);
        for (column, width) in (0..).zip(&self.widths) {
            sheet.set_column_width(column, *width)?;
            if across < TITLE_WIDTH || column < 2 {
                (span, across) = (column, across + width);
            }
        }
        let mut formats = HashMap::new();
        for (row, line) in (0..).zip(&page.rows) {
            let mut tallest = LINE_HEIGHT;
            for (column, value) in (0..).zip(&line.values) {
                let Value::Cell(cell) = value else { continue };
                let key = (line.style as u8, cell.look, cell.shown, cell.code());
                let format = &*formats.entry(key).or_insert_with(|| format(line.style, cell));
                if line.style == Style::Title {
                    sheet.merge_range(row, 0, row, span, "", format)?;
                }
                let width =
                    if line.style == Style::Title { Some(&across) } else { self.widths.get(usize::from(column)) };
                tallest = height(cell, width.copied().unwrap_or(across)).max(tallest);
                if cell.look == Look::Banner {
                    alarm(sheet, row)?;
                }
                cell.write(sheet, row, column, format)?;
            }
            sheet.set_row_height(row, tallest)?;
        }
        sheet.set_freeze_panes(self.frozen_rows, 0)?.set_screen_gridlines(false);
        sheet.set_landscape().set_paper_size(9).set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N");
        sheet.set_repeat_rows(0, self.frozen_rows.saturating_sub(1)).map(drop)
    }
}

/// Spreadsheets do not reliably fit a row to its wrapped text.
fn height(cell: &Cell, width: u16) -> f64 {
    match cell.look {
        Look::Heading => 26.0,
        Look::Section => 20.0,
        Look::Banner => 2.2 * LINE_HEIGHT,
        _ if cell.shown != Shown::Text => LINE_HEIGHT,
        _ => LINE_HEIGHT * (cell.text.chars().count() + 3).div_ceil(width.max(1).into()).clamp(1, 20) as f64,
    }
}

fn alarm(sheet: &mut Worksheet, row: u32) -> Result<(), XlsxError> {
    for (word, ink, ground) in [(WARNING, 0xFFFFFF, 0xB3261E), (CAUTION, 0x5C3D00, 0xFFD98A)] {
        let rule = ConditionalFormatText::new()
            .set_rule(ConditionalFormatTextRule::BeginsWith(word.to_owned()))
            .set_format(Format::new().set_font_color(ink).set_background_color(ground));
        sheet.add_conditional_format(row, 0, row, 0, &rule)?;
    }
    Ok(())
}

fn format(style: Style, cell: &Cell) -> Format {
    let plain = Format::new().set_num_format(cell.code()).set_align(FormatAlign::Top).set_text_wrap();
    let plain = if cell.shown == Shown::Text {
        plain.set_align(FormatAlign::Left).set_indent(1)
    } else {
        plain.set_align(FormatAlign::Right)
    };
    let ruled = |format: Format| format.set_border_bottom(FormatBorder::Thin).set_border_bottom_color(0xDDE2E8);
    let format = match style {
        Style::Plain => ruled(plain),
        Style::Strong => ruled(plain).set_bold(),
        Style::Header => plain.set_bold().set_font_color(0xFFFFFF).set_background_color(0x27384F),
        Style::Title => plain.set_align(FormatAlign::VerticalCenter),
    };
    match cell.look {
        Look::Plain => format,
        Look::Heading => format.set_bold().set_font_size(16).set_font_color(0x27384F),
        Look::Section => format.set_bold().set_font_size(12).set_font_color(0x27384F),
        Look::Note => format.set_font_color(0x566170),
        Look::Banner => format.set_bold().set_background_color(0xEEF1F5),
        Look::Live => format.set_font_color(0x0033CC).set_background_color(0xFFF9DB),
        Look::Held => format.set_font_color(0x0033CC),
        Look::Frozen => format.set_italic().set_background_color(0xE4E7EB),
        Look::Alert => format.set_bold().set_font_color(0xB3261E),
        Look::Right => format.set_align(FormatAlign::Right).set_indent(0),
    }
}

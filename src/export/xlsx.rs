//! Writes pages as a workbook. Only a page with a design can hold formulas.

use rust_xlsxwriter::{ExcelDateTime, Format, FormatBorder, Workbook, Worksheet, XlsxError};

use super::{Page, Style, Value};
use crate::Error;
use crate::limits::count;

const MOST_ROWS: usize = 1 << 20;

pub fn xlsx(pages: &[Page]) -> Result<Vec<u8>, Error> {
    if let Some(page) = pages.iter().find(|page| page.rows.len() > MOST_ROWS) {
        return Err(Error(format!(
            "“{}” has more than the {} rows that a sheet holds. Export it as CSV.",
            page.name,
            count(MOST_ROWS)
        )));
    }
    let write = || {
        let (mut book, mut names) = (Workbook::new(), Vec::new());
        for page in pages {
            names.push(sheet_name(&page.name, &names));
            let sheet = book.add_worksheet().set_name(&names[names.len() - 1])?;
            match page.design() {
                Some(design) => design.write(sheet, page)?,
                None => write_page(sheet, page)?,
            }
        }
        book.save_to_buffer()
    };
    write().map_err(|error| Error(format!("The workbook cannot be written: {error}")))
}

/// Excel takes 31 characters, without some signs, and no name twice.
fn sheet_name(name: &str, taken: &[String]) -> String {
    let plain: String = name.chars().filter(|letter| !"[]:*?/\\'".contains(*letter)).take(27).collect();
    let is_free = !plain.is_empty() && !taken.iter().any(|other| other.eq_ignore_ascii_case(&plain));
    if is_free { plain } else { format!("{plain} {}", taken.len() + 1) }
}

fn write_page(sheet: &mut Worksheet, page: &Page) -> Result<(), XlsxError> {
    let styled = |code: &str| {
        let plain = Format::new().set_num_format(code);
        let header = plain.clone().set_bold().set_border_bottom(FormatBorder::Thin).set_background_color(0xEEF1F5);
        [plain.clone(), plain.clone().set_bold(), header, plain.set_bold()]
    };
    // The text format keeps `=1+1` text even after it has been edited.
    let [texts, numbers, money, percent, dates] = ["@", "General", "#,##0.00", "0.00##%", "yyyy-mm-dd"].map(styled);
    let mut widths = Vec::new();
    for (row, line) in (0..).zip(&page.rows) {
        let style = line.style as usize;
        for (column, value) in (0..).zip(&line.values).filter(|(_, value)| !value.text().is_empty()) {
            let text = value.text();
            let typed = match value {
                Value::Number(_) => exact(text).map(|number| (number, &numbers)),
                Value::Money(_) => text.parse().ok().map(|number| (number, &money)),
                Value::Percent(_) => {
                    exact(&format!("{}e-2", text.trim_end_matches('%'))).map(|number| (number, &percent))
                }
                Value::Date(_) => ExcelDateTime::parse_from_str(text).ok().map(|date| (date.to_excel(), &dates)),
                Value::Text(_) | Value::Cell(_) | Value::Design(_) => None,
            };
            match typed {
                Some((number, formats)) => sheet.write_number_with_format(row, column, number, &formats[style])?,
                // Excel shows a long text as ### in the text format.
                None if text.len() > 255 => sheet.write_string_with_format(row, column, text, &numbers[style])?,
                None => sheet.write_string_with_format(row, column, text, &texts[style])?,
            };
            let width = match typed {
                _ if line.style == Style::Title => 0,
                Some((number, _)) => number.abs().max(1.0).log10() as usize * 4 / 3 + 8,
                None => text.chars().count(),
            };
            widths.resize(widths.len().max(usize::from(column) + 1), 9);
            widths[usize::from(column)] = width.clamp(widths[usize::from(column)], 70);
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width as f64 + 2.0)?;
    }
    if page.rows.first().is_some_and(|line| line.style == Style::Header) {
        sheet.set_freeze_panes(1, 0)?;
    }
    Ok(())
}

/// A spreadsheet keeps fifteen digits, so an input with more stays text.
pub(super) fn exact(text: &str) -> Option<f64> {
    let digits: String =
        text.chars().take_while(|letter| !"eE".contains(*letter)).filter(char::is_ascii_digit).collect();
    text.parse().ok().filter(|number: &f64| number.is_finite() && digits.trim_matches('0').len() <= 15)
}

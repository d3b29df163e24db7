//! Has LibreOffice calculate workbooks from scratch.

use std::collections::HashMap;
use std::process::Command;

use basel_workbench::internal::export::{self, Page, Shown, Value};
use calamine::{Data, Range, Reader, Xlsx};

/// Without this, LibreOffice keeps the results that a file brings along.
const ALWAYS_RECALCULATE: &str = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"#;

pub struct Recalculated(HashMap<String, Range<Data>>);

/// The stored results are spoilt first, so that none can pass for a calculated one.
pub fn recalculate<'a>(books: impl IntoIterator<Item = &'a [Page]>) -> Vec<Recalculated> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::create_dir_all(path("profile/user")).unwrap();
    std::fs::write(path("profile/user/registrymodifications.xcu"), ALWAYS_RECALCULATE).unwrap();
    let mut names = Vec::new();
    for pages in books {
        let mut pages = pages.to_vec();
        for value in pages.iter_mut().flat_map(|page| &mut page.rows).flat_map(|line| &mut line.values) {
            if let Value::Cell(cell) = value
                && cell.formula.is_some()
            {
                cell.text = if cell.shown == Shown::Text { "stale" } else { "-123456789" }.to_owned();
            }
        }
        names.push(format!("{}.xlsx", names.len()));
        std::fs::write(path(&names[names.len() - 1]), export::xlsx(&pages).unwrap()).unwrap();
    }
    // One call takes fewer than 250 files, and passes over the rest in silence.
    for names in names.chunks(200) {
        let output = Command::new("soffice")
            .arg(format!("-env:UserInstallation=file://{}", path("profile").display()))
            .args(["--headless", "--convert-to", "xlsx", "--outdir", "out"])
            .args(names)
            .current_dir(&folder)
            .output()
            .unwrap_or_else(|error| {
                panic!("these tests need LibreOffice's soffice, which scripts/test installs: {error}")
            });
        assert!(output.status.success(), "{output:?}");
    }
    let read = |name: &String| {
        let mut book: Xlsx<_> = calamine::open_workbook(path("out").join(name)).unwrap();
        Recalculated(book.worksheets().into_iter().collect())
    };
    names.iter().map(read).collect()
}

impl Recalculated {
    /// Counted from zero.
    pub fn at(&self, sheet: &str, row: usize, column: usize) -> &Data {
        self.0[sheet].get_value((row as u32, column as u32)).unwrap_or(&Data::Empty)
    }

    pub fn verdict(&self) -> String {
        self.at("Summary", 2, 0).to_string()
    }

    /// What the formulas give for a published figure.
    #[track_caller]
    pub fn figure(&self, key: &str) -> &Data {
        &self.0["Summary"].rows().find(|row| row[8] == *key).unwrap_or_else(|| panic!("no figure {key}"))[1]
    }
}

//! An import that is being previewed: the sheets, the user's choices, and the case that would come of them.

use basel_workbench::internal::order::Order as _;
use std::rc::Rc;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::import::sheets::{self, Role};
use basel_workbench::internal::import::{self, Answer, Grid, Header, Imported, Mapping, Options, Question, Selector};
use basel_workbench::internal::limits;
use basel_workbench::internal::long_run::Patience;
use basel_workbench::internal::table::TableSpec;
use basel_workbench::{Case, Problem, Report, Severity, Table};

#[derive(Clone)]
pub struct Sheet {
    pub grid: Rc<Grid>,
    pub role: Option<Role>,
    pub options: Options,
    /// If its role is a table.
    pub imported: Option<Rc<Imported>>,
    /// What the importer and the calculation have to say about it, errors first.
    pub problems: Vec<Problem>,
}

#[derive(Clone)]
pub struct Plan {
    pub calculator: &'static Calculator,
    pub sheets: Vec<Sheet>,
    pub shown: usize,
    /// Whether the rows go below those that a table has, instead of replacing them.
    pub append: bool,
    pub before: Case,
    /// With the imported rows alone in their tables, so that problems bear the file's row numbers.
    pub after: Case,
    /// Of `after`.
    pub report: Rc<Report>,
}

/// All but `Show` and `Append` concern the sheet that is shown, unless they name one.
pub enum Choice {
    Show(usize),
    Append(bool),
    Role(usize, Option<Role>),
    Header(Option<Header>),
    KeepAllRows(bool),
    AmountsIn(&'static str),
    Answer(Answer),
    /// A source, the column that it goes to, and its unit.
    Map(usize, &'static str, String),
}

impl Plan {
    pub fn new(grids: Vec<Grid>, calculator: &'static Calculator, open: &'static TableSpec, case: &Case) -> Self {
        let mut roles = sheets::roles(&grids, calculator, Some(open.name));
        // Of several sheets for one table, the first is offered.
        for index in 0..roles.len() {
            let name = roles[index].map(Role::name);
            roles[index + 1..].iter_mut().for_each(|later| *later = later.filter(|role| Some(role.name()) != name));
        }
        let is_table = |role: &Option<Role>| matches!(role, Some(Role::Table(_)));
        let shown = roles.iter().position(|role| role.map(Role::name) == Some(open.name));
        let shown = shown.or(roles.iter().position(is_table)).unwrap_or_else(|| {
            let first = grids.iter().position(|grid| !grid.is_empty() && !grid.hidden).unwrap_or(0);
            roles.get_mut(first).map(|role| role.get_or_insert(Role::Table(open)));
            first
        });
        let options = Options { suggest: true, ..Options::default() };
        let sheet = |(grid, role)| Sheet { grid, role, options: options.clone(), imported: None, problems: Vec::new() };
        let sheets = grids.into_iter().map(Rc::new).zip(roles).map(sheet).collect();
        let (before, after) = (case.clone(), case.clone());
        Self { calculator, sheets, shown, append: false, before, after, report: Rc::default() }.worked_out()
    }

    /// Unless the choice is `Show` or `Append`, the plan must then be worked out again.
    pub fn choose(&mut self, choice: Choice) {
        let Some(sheet) = self.sheets.get_mut(self.shown) else { return };
        match choice {
            Choice::Show(index) => self.shown = index,
            Choice::Append(append) => self.append = append,
            Choice::Role(index, role) => {
                for (other, sheet) in self.sheets.iter_mut().enumerate() {
                    if other == index {
                        sheet.role = role;
                        sheet.options.mappings.clear();
                    } else if sheet.role.map(Role::name) == role.map(Role::name) {
                        sheet.role = None;
                    }
                }
                self.shown = if role.is_some() { index } else { self.shown };
            }
            Choice::Header(header) => {
                sheet.options.header = header;
                sheet.options.mappings.clear();
            }
            Choice::KeepAllRows(keep) => sheet.options.keep_all_rows = keep,
            Choice::AmountsIn(unit) => sheet.options.amounts_in = Some(unit),
            Choice::Answer(answer) => sheet.options.answer(answer),
            Choice::Map(index, column, unit) => {
                let sources = sheet.imported.iter().flat_map(|imported| imported.sources.iter().enumerate());
                let holders = sources.filter(|(_, source)| source.column.is_some_and(|held| held.name == column));
                let header = if unit.is_empty() { column.to_owned() } else { format!("{column} ({unit})") };
                let changes = holders.map(|(other, _)| (other, String::new())).chain([(index, header)]);
                let mappings = changes.map(|(index, header)| Mapping { source: Selector::Index(index), header });
                sheet.options.mappings.extend(mappings);
            }
        }
    }

    pub fn is_large(&self) -> bool {
        crate::slices::is_large(&self.after)
            || self.sheets.iter().any(|sheet| crate::slices::are_many(sheet.grid.len()))
    }

    pub fn worked_out(mut self) -> Self {
        let mut case = self.before.clone();
        for sheet in &mut self.sheets {
            sheet.imported = None;
            sheet.problems = match sheet.role {
                None | Some(Role::Table(_)) => Vec::new(),
                Some(role) => sheets::apply(&sheet.grid, role, self.calculator, &mut case),
            };
        }
        for sheet in &mut self.sheets {
            if let Some(Role::Table(spec)) = sheet.role {
                let imported = import::table(&sheet.grid, spec, &sheet.options, &case);
                case.set_table(spec.name, imported.table.clone());
                sheet.imported = Some(Rc::new(imported));
            }
        }
        let report = crate::long_runs::calculate(&case, Patience::Glance);
        for sheet in &mut self.sheets {
            let Some(role) = sheet.role else { continue };
            let is_own = |problem: &&Problem| problem.table.as_deref() == Some(role.name());
            let mut own: Vec<_> = report.problems().iter().filter(is_own).cloned().collect();
            match &sheet.imported {
                Some(imported) => {
                    sheet.problems.extend(imported.findings.iter().map(|finding| finding.problem.clone()));
                    imported.locate(&mut own);
                }
                None => own.retain(|problem| problem.severity != Severity::Info),
            }
            sheet.problems.append(&mut own);
            sheet.problems.order_by_key(|problem| problem.severity);
        }
        Self { after: case, report: Rc::new(report), ..self }
    }

    fn imports(&self) -> impl Iterator<Item = &Imported> {
        self.sheets.iter().filter_map(|sheet| sheet.imported.as_deref())
    }

    pub fn rows(&self) -> usize {
        self.imports().map(|imported| imported.table.len()).sum()
    }

    /// The rows that the imported tables have now.
    pub fn rows_before(&self) -> usize {
        self.imports().filter_map(|imported| self.before.table(imported.spec.name)).map(Table::len).sum()
    }

    /// Why the import cannot go ahead. Bad cells are no reason, since they can be mended in the grid.
    pub fn obstacle(&self) -> Option<String> {
        let blocked =
            self.sheets.iter().find(|sheet| sheet.imported.as_ref().is_some_and(|imported| !imported.is_usable()));
        let Some(sheet) = blocked else {
            return if self.sheets.iter().all(|sheet| sheet.role.is_none()) {
                Some("Choose a sheet to import.".to_owned())
            } else {
                let is_too_long = self.append && self.rows() + self.rows_before() > limits::ROWS;
                is_too_long.then(|| format!("A table holds {} rows at most.", limits::count(limits::ROWS)))
            };
        };
        let task = match sheet.questions() {
            [] => "Settle the first error",
            [_] => "Answer the question",
            _ => "Answer the questions",
        };
        Some(if self.sheets.len() > 1 {
            format!("{task} on the sheet “{}”.", sheet.grid.name)
        } else {
            format!("{task} to go on.")
        })
    }

    pub fn case(&self) -> Case {
        let mut case = self.after.clone();
        for imported in self.imports().filter(|_| self.append) {
            let (mut table, added) =
                (self.before.table(imported.spec.name).cloned().unwrap_or_default(), &imported.table);
            let first = table.len();
            for column in added.columns() {
                table.set_cells(first, column, (0..added.len()).map(|row| added.cell(row, column)));
            }
            case.set_table(imported.spec.name, table);
        }
        case
    }
}

impl Sheet {
    pub fn questions(&self) -> &[Question] {
        self.imported.as_ref().map_or(&[], |imported| &imported.questions)
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.problems.iter().filter(|problem| problem.severity == severity).count()
    }
}

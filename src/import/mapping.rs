//! Which of a file's columns goes into which column of the table.

use super::finding::{Findings, some_of};
use super::heading::{self, Spellings, Unit};
use super::layout::Layout;
use super::{Header, Options, Selector, Topic};
use crate::cell::{self, Currency, Rating, Written, WrittenDate, name_key, quoted};
use crate::order::Order as _;
use crate::report::Severity;
use crate::table::{Choice, Column, Kind, SWITCHED_OFF, TableSpec};

/// A column of the file.
#[derive(Clone)]
pub struct Source {
    /// Its letter or, if the headers run down the side, its row.
    pub label: String,
    pub header: String,
    pub column: Option<&'static Column>,
    /// As the header, a title or the user gives it.
    pub unit: String,
    /// Whether it was matched by its content.
    pub suggested: bool,
    /// Its first few cells. It has none if it is empty.
    pub samples: Vec<String>,
    /// Whether its amounts are said to be in units, whatever the case's setting.
    pub in_units: bool,
    pub(super) read_as: Unit,
    /// Whether the user said where it goes.
    pub chosen: bool,
    rank: u8,
}

impl Source {
    pub(super) fn new(label: String, header: &str, column: Option<&'static Column>) -> Self {
        let (header, unit) = (header.to_owned(), String::new());
        Self {
            label,
            header,
            column,
            unit,
            suggested: false,
            samples: Vec::new(),
            in_units: false,
            read_as: Unit::None,
            chosen: false,
            rank: 0,
        }
    }

    pub(super) fn kind(&self) -> Option<Kind> {
        self.column.map(|column| column.kind)
    }

    fn name(&self) -> String {
        if self.header.is_empty() { format!("{} without a header", self.label) } else { quoted(&self.header) }
    }

    fn take(&mut self, found: Option<heading::Match>) {
        self.column = found.as_ref().map(|found| found.column);
        (self.rank, self.unit) = found.map_or((0, String::new()), |found| (found.rank, found.unit.to_owned()));
    }
}

fn cells<'a>(layout: &'a Layout, index: usize) -> impl Iterator<Item = &'a str> + Clone {
    layout.body.clone().map(move |row| layout.grid.cell(row, index))
}

pub(super) fn map(
    layout: &Layout,
    spec: &'static TableSpec,
    options: &Options,
    findings: &mut Findings,
) -> Vec<Source> {
    let spellings = Spellings::of(spec);
    let source = |index| {
        let mut source = Source::new(layout.label(index), layout.heading(index), None);
        source.take(spellings.find(layout.heading(index)));
        source
    };
    let mut sources: Vec<_> = (0..layout.grid.width()).map(source).collect();
    // Most columns have their samples after a few rows.
    let mut first_wanting = 0;
    for row in layout.body.clone() {
        for (index, text) in layout.grid.filled_from(row, first_wanting) {
            let samples = sources.get_mut(index).map(|source| &mut source.samples).filter(|samples| samples.len() < 3);
            samples.into_iter().for_each(|samples| samples.push(cell::shortened(text, 40).into_owned()));
        }
        first_wanting += sources[first_wanting..].iter().take_while(|source| source.samples.len() == 3).count();
    }
    if spec.further().is_some() {
        name_further(layout, spec, &mut sources);
    } else if options.suggest && sources.iter().filter(|source| source.column.is_some()).count() < 2 {
        suggest(layout, spec, &mut sources);
    }
    apply_choices(&spellings, options, &mut sources, findings);
    settle_rivals(layout, &mut sources, findings);
    super::units::read(layout, &mut sources, options, findings);
    if sources.iter().all(|source| source.column.is_none()) {
        let names: Vec<_> = spec.columns.iter().filter(|column| !column.extra).map(|column| column.name).collect();
        let (topic, cause) = match layout.header {
            _ if layout.grid.is_empty() => (None, "There is nothing to read."),
            Header::Absent => (Some(Topic::Columns), "No header was found."),
            _ => (Some(Topic::Columns), "None of the headers is known."),
        };
        findings.add(Severity::Error, topic, format!("{cause} This table has the columns {}.", names.join(", ")));
    }
    sources
}

/// Every header that means no declared column names one. Dates are known by their cells, since programs that write
/// series give them any header, or none.
fn name_further(layout: &Layout, spec: &'static TableSpec, sources: &mut [Source]) {
    let has_dates = |source: &&mut Source| {
        !source.samples.is_empty() && source.samples.iter().all(|text| WrittenDate::scan(text).is_some())
    };
    if layout.header != Header::Absent
        && sources.iter().all(|source| source.kind() != Some(Kind::Date))
        && let Some(source) = sources.iter_mut().find(has_dates)
    {
        source.column = spec.declared().find(|column| column.kind == Kind::Date);
    }
    for source in sources.iter_mut().filter(|source| source.column.is_none()) {
        source.column = spec.any_column(&source.header);
    }
}

fn apply_choices(spellings: &Spellings, options: &Options, sources: &mut [Source], findings: &mut Findings) {
    for mapping in &options.mappings {
        let index = match &mapping.source {
            Selector::Index(index) => Some(*index),
            Selector::Name(name) => {
                let by_header = sources.iter().position(|source| name_key(&source.header) == name_key(name));
                let index =
                    by_header.or_else(|| sources.iter().position(|source| source.label.eq_ignore_ascii_case(name)));
                if index.is_none() {
                    let headers = some_of(sources.iter().map(Source::name));
                    let message = format!("The file has no column {}. It has {headers}.", quoted(name));
                    findings.add(Severity::Error, None, message);
                }
                index
            }
        };
        let Some(source) = index.and_then(|index| sources.get_mut(index)) else { continue };
        let further = || Some(heading::Match { column: findings.spec.any_column(&mapping.header)?, rank: 0, unit: "" });
        let found = spellings.find(&mapping.header).or_else(further);
        if found.is_none() && !mapping.header.is_empty() {
            let names: Vec<_> = findings.spec.declared().map(|column| column.name).collect();
            let message = format!("{} is not a column. Use one of: {}.", quoted(&mapping.header), names.join(", "));
            findings.add(Severity::Error, None, message);
        }
        source.take(found);
        (source.chosen, source.suggested) = (true, false);
        // The unit in the file's own header still holds, whatever the column is called.
        if let (true, Some((_, unit))) = (source.unit.is_empty(), heading::split(&source.header)) {
            source.unit = unit.to_owned();
        }
    }
}

/// Gives each source the first free column that its cells would suit.
fn suggest(layout: &Layout, spec: &'static TableSpec, sources: &mut [Source]) {
    let suits = |kind: Kind, text: &str| {
        let (number, is_date) = (Written::scan(text), WrittenDate::scan(text).is_some());
        let is_share = number.is_some_and(|number| number.units.suffix.is_some_and(|suffix| !suffix.is_scale()));
        match kind {
            Kind::Text => number.is_none() && !is_date,
            Kind::Currency => Currency::read(text).is_ok() && cell::Denomination::read(text).is_some(),
            Kind::Amount | Kind::Number => number.is_some() && !is_share,
            Kind::Whole => cell::year(text).is_some() && !is_date,
            Kind::Percent { .. } => number.is_some(),
            Kind::Term => is_date || Written::scan_term(text).is_some_and(|(_, unit)| unit.is_some()),
            Kind::Date => is_date,
            Kind::Rating => Rating::read(text).is_ok(),
            Kind::Choice(choices) => Choice::find(choices, text).is_some(),
        }
    };
    // `3m` is a term before it is an amount, and anything is text.
    let precedence = |column: &&Column| match column.kind {
        Kind::Text => 2,
        Kind::Amount | Kind::Number | Kind::Percent { .. } => 1,
        _ => 0,
    };
    for index in 0..sources.len() {
        let texts = cells(layout, index).take(50).filter(|text| !text.is_empty());
        let is_free =
            |column: &&Column| sources.iter().all(|source| source.column.is_none_or(|c| c.name != column.name));
        let mut fitting = spec
            .columns
            .iter()
            .filter(|column| !column.extra)
            .filter(is_free)
            .filter(|column| texts.clone().next().is_some() && texts.clone().all(|text| suits(column.kind, text)));
        let first = fitting.next();
        let is_scaled = first.is_some_and(|column| column.kind == Kind::Amount)
            && !sources.iter().any(|s| s.kind() == Some(Kind::Amount));
        let column = if is_scaled { first } else { first.into_iter().chain(fitting).min_by_key(precedence) };
        if let (source @ Source { column: None, .. }, Some(_)) = (&mut sources[index], column) {
            (source.column, source.suggested) = (column, true);
        }
    }
}

/// Of several sources for one column, the user's choice wins, and then the best header.
fn settle_rivals(layout: &Layout, sources: &mut [Source], findings: &mut Findings) {
    let further = sources.iter().filter_map(|source| source.column).filter(|column| column.is_user_named);
    for column in findings.spec.declared().chain([&SWITCHED_OFF]).chain(further).collect::<Vec<_>>() {
        let is_rival = |index: &usize| sources[*index].column.is_some_and(|taken| taken.name == column.name);
        let standing = |index: usize| {
            let source = &sources[index];
            (!source.chosen, source.samples.is_empty(), if source.chosen { 0 } else { source.rank })
        };
        let mut rivals: Vec<_> = (0..sources.len()).filter(is_rival).collect();
        rivals.order_by_key(|index| standing(*index));
        let [winner, losers @ ..] = rivals.as_slice() else { continue };
        let is_tied = |loser: &&usize| {
            standing(**loser) == standing(*winner) && cells(layout, **loser).ne(cells(layout, *winner))
        };
        if let Some(loser) = losers.iter().find(is_tied) {
            let [first, second] =
                [winner, loser].map(|index| format!("{} ({})", sources[*index].name(), sources[*index].label));
            let message = format!("Both {first} and {second} could be this column. Choose one.");
            findings.add(Severity::Error, Topic::Columns, message).in_column(column.name);
        }
        losers.iter().for_each(|loser| sources[*loser].take(None));
    }
}

/// Says which columns are left out.
pub(super) fn report_unmapped(layout: &Layout, rows: &[usize], sources: &[Source], findings: &mut Findings) {
    let grid = &layout.grid;
    if sources.iter().all(|source| source.column.is_none()) {
        return;
    }
    if rows.is_empty() {
        findings.add(Severity::Warning, None, "There are no rows below the header.");
    }
    let slipped = super::slips::report(layout, rows, sources, findings);
    let is_ignored = |(index, source): &(usize, &Source)| {
        source.column.is_none()
            && !source.chosen
            && !(source.samples.is_empty() || (slipped && source.header.is_empty()))
            && rows.iter().any(|row| !grid.cell(*row, *index).is_empty())
    };
    let ignored: Vec<_> = sources.iter().enumerate().filter(is_ignored).map(|(_, source)| source.name()).collect();
    let noun = if layout.header == Header::Side { "line" } else { "column" };
    let subject = match ignored.len() {
        0 => return,
        1 => format!("The {noun} {} is", ignored.concat()),
        _ => format!("The {noun}s {} are", some_of(ignored.into_iter())),
    };
    findings.add(Severity::Warning, Topic::Columns, format!("{subject} ignored."));
}

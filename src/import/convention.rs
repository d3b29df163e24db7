//! Decides the decimal mark and the order of day and month: by the column, else by the user, else by the file.

use std::ops::Range;

use super::finding::Findings;
use super::heading::Unit;
use super::layout::Layout;
use super::{Answer, Dash, Options, Question, Source, Topic};
use crate::cell::{self, Mark, Order, Shape, Written, WrittenDate, quoted};
use crate::parallel::in_parts;
use crate::report::Severity;
use crate::table::{Column, Kind};

/// How to read the cells of one column that can be read in two ways. Where it is open, they stay as they are.
#[derive(Clone, Copy, Default)]
pub(super) struct Convention {
    pub decimal: Option<Mark>,
    pub dates: Option<Order>,
    pub dash: Option<Dash>,
}

pub(super) struct Conventions {
    /// One for each source.
    pub columns: Vec<Convention>,
    pub decimal: Option<Mark>,
    pub dates: Option<Order>,
}

/// A cell's row in the file, and its text.
type Witness<'a> = Option<(u32, &'a str)>;

/// The first cell of each sort in a column.
#[derive(Default)]
struct Evidence<'a> {
    /// By `Mark`.
    shows_mark: [Witness<'a>; 2],
    either_mark: [Witness<'a>; 2],
    /// By `Order`.
    shows_order: [Witness<'a>; 2],
    /// With slashes or hyphens, and with points.
    either_order: [Witness<'a>; 2],
    dash: Witness<'a>,
    short_year: Witness<'a>,
    /// A workbook's own dates, with a day up to the 12th and after it.
    typed_date: [Witness<'a>; 2],
    /// A workbook's own numbers, without a percent format and with one.
    typed_share: [Witness<'a>; 2],
}

const MARKS: [Mark; 2] = [Mark::Point, Mark::Comma];
const ORDERS: [Order; 2] = [Order::DayFirst, Order::MonthFirst];

/// The number in a cell of this kind of column.
pub(super) fn number(text: &str, kind: Kind) -> Option<Written<'_>> {
    match kind {
        Kind::Amount | Kind::Number | Kind::Whole | Kind::Percent { .. } => Written::scan(text),
        Kind::Term => Written::scan_term(text).map(|(count, _)| count),
        _ => None,
    }
}

impl<'a> Evidence<'a> {
    fn gather(layout: &'a Layout, rows: &[usize], index: usize, kind: Kind) -> Self {
        let mut evidence = Self::default();
        if matches!(kind, Kind::Text | Kind::Currency | Kind::Rating | Kind::Choice(_)) {
            return evidence;
        }
        for row in rows.iter().copied() {
            let (text, typed) = (layout.grid.cell(row, index), layout.grid.is_typed(row, index));
            if text.is_empty() {
                continue;
            }
            let witness = Some((layout.number(row, index), text));
            let date = matches!(kind, Kind::Date | Kind::Term).then(|| WrittenDate::scan(text)).flatten();
            if date.is_some() && evidence.short_year.is_none() && WrittenDate::has_short_year(text) {
                evidence.short_year = witness;
            }
            let slot = match date {
                Some(WrittenDate::Plain(date)) if typed => &mut evidence.typed_date[usize::from(date.day() > 12)],
                Some(WrittenDate::Plain(_)) => continue,
                Some(WrittenDate::Shows(order, _)) => &mut evidence.shows_order[order as usize],
                Some(WrittenDate::Either { dotted, .. }) => &mut evidence.either_order[usize::from(dotted)],
                None if typed && text == "0" => continue,
                None if typed => &mut evidence.typed_share[usize::from(text.ends_with('%'))],
                None if kind == Kind::Amount && cell::is_dash(text) => &mut evidence.dash,
                None => match number(text, kind).map(|number| number.shape) {
                    Some(Shape::Shows(mark)) => &mut evidence.shows_mark[mark as usize],
                    // `1.234m` is this program's own notation.
                    Some(Shape::Either(Mark::Point)) if kind != Kind::Term && is_own_scale(text) => continue,
                    Some(Shape::Either(mark)) => &mut evidence.either_mark[mark as usize],
                    _ => continue,
                },
            };
            *slot = slot.or(witness);
        }
        evidence
    }

    /// Takes in the evidence of later rows.
    fn add(&mut self, mut below: Self) {
        self.witnesses().zip(below.witnesses()).for_each(|(first, later)| *first = first.or(*later));
    }

    fn witnesses(&mut self) -> impl Iterator<Item = &mut Witness<'a>> {
        let Self { shows_mark, either_mark, shows_order, either_order, dash, short_year, typed_date, typed_share } =
            self;
        let pairs = [shows_mark, either_mark, shows_order, either_order, typed_date, typed_share];
        pairs.into_iter().flatten().chain([dash, short_year])
    }
}

pub(super) fn is_own_scale(text: &str) -> bool {
    let digits = ["k", "m", "bn"].iter().find_map(|suffix| text.strip_suffix(suffix));
    digits.is_some_and(|digits| digits.parse::<f64>().is_ok())
}

/// The one side that has witnesses, if the other has none.
fn unanimous<'a, T: Copy>(sides: [T; 2], witnesses: impl IntoIterator<Item = [Witness<'a>; 2]>) -> Option<T> {
    match witnesses.into_iter().fold([None; 2], |[a, b], [c, d]| [a.or(c), b.or(d)]) {
        [Some(_), None] => Some(sides[0]),
        [None, Some(_)] => Some(sides[1]),
        _ => None,
    }
}

pub(super) fn decide(
    layout: &Layout,
    rows: &[usize],
    sources: &[Source],
    options: &Options,
    findings: &mut Findings,
) -> Conventions {
    let gather = |part: Range<usize>| {
        let kinds = sources.iter().map(|source| source.kind().unwrap_or(Kind::Text)).enumerate();
        kinds.map(|(index, kind)| Evidence::gather(layout, &rows[part.clone()], index, kind)).collect::<Vec<_>>()
    };
    let mut all = gather(0..0);
    in_parts(rows.len(), gather, |part| all.iter_mut().zip(part).for_each(|(all, below)| all.add(below)));
    // A term such as `2.5y` is text to a spreadsheet, so it says nothing of how that writes numbers.
    let numbers = all.iter().zip(sources).filter(|(_, source)| source.kind() != Some(Kind::Term));
    let decimal = unanimous(MARKS, numbers.map(|(evidence, _)| evidence.shows_mark));
    let dates = unanimous(ORDERS, all.iter().map(|evidence| evidence.shows_order));
    let mut columns = Vec::new();
    for (source, evidence) in sources.iter().zip(&all) {
        let Some(column) = source.column else {
            columns.push(Convention::default());
            continue;
        };
        let mut judge = Judge { column, evidence, findings };
        let headed = if let Unit::Dates(order) = source.read_as { Some(order) } else { None };
        columns.push(Convention {
            decimal: judge.decimal(options.decimal, decimal, layout.grid.delimiter == Some(',')),
            dates: judge.dates(options.dates.or(headed), dates),
            dash: judge.dash(options.dash),
        });
        judge.remarks();
    }
    Conventions { columns, decimal, dates }
}

struct Judge<'a> {
    column: &'static Column,
    evidence: &'a Evidence<'a>,
    findings: &'a mut Findings,
}

impl Judge<'_> {
    fn say(&mut self, severity: Severity, row: u32, message: String) {
        self.findings.add(severity, None, message).in_row(row).in_column(self.column.name);
    }

    fn ask(&mut self, topic: Topic, (row, text): (u32, &str), answers: [(Answer, String); 2], reason: &str) {
        let text = format!("Does {} mean {} or {}? {reason}", quoted(text), answers[0].1, answers[1].1);
        self.findings.ask(Question { topic, text, answers, columns: vec![self.column.name] }, row);
    }

    /// What the column itself shows. It warns if the column is of two minds, or contradicts the user.
    fn own<T: Copy + PartialEq>(
        &mut self,
        sides: [T; 2],
        shown: [Witness; 2],
        names: [&str; 2],
        chosen: Option<T>,
    ) -> Option<T> {
        match shown {
            [Some((first, one)), Some((second, other))] => {
                let message = format!(
                    "This column is of two minds: {} in row {first} has {}, and {} in row {second} has {}. Check both.",
                    quoted(one),
                    names[0],
                    quoted(other),
                    names[1]
                );
                self.say(Severity::Warning, first.max(second), message);
            }
            _ => {
                let contrary =
                    (0..2).find_map(|side| Some((side, shown[side]?)).filter(|_| chosen == Some(sides[1 - side])));
                if let Some((side, (row, text))) = contrary {
                    let message =
                        format!("{} can only have {}, so this column is read that way.", quoted(text), names[side]);
                    self.say(Severity::Warning, row, message);
                }
            }
        }
        unanimous(sides, [shown])
    }

    fn decimal(&mut self, chosen: Option<Mark>, of_file: Option<Mark>, comma_separated: bool) -> Option<Mark> {
        let Evidence { shows_mark, either_mark: [point, comma], .. } = *self.evidence;
        let own = self.own(MARKS, shows_mark, ["a decimal point", "a decimal comma"], chosen);
        let Some(witness) = comma.or(point).filter(|_| own.or(chosen).is_none()) else { return own.or(chosen) };
        let is_mixed = shows_mark.iter().all(Option::is_some);
        // Rates and terms do not run into thousands, whatever the other columns do.
        let is_small = matches!(self.column.kind, Kind::Percent { .. } | Kind::Term);
        let makes_thousands = |mark: &Mark| self.evidence.either_mark[mark.other() as usize].is_some();
        let by_custom = (comma.is_none() && (comma_separated || is_small)).then_some(Mark::Point);
        let mark = of_file.filter(|mark| !(is_small && makes_thousands(mark))).or(by_custom).filter(|_| !is_mixed);
        if let (None, Some(written)) = (mark, number(witness.1, self.column.kind)) {
            let answers = MARKS.map(|mark| (Answer::Decimal(mark), written.plain(mark)));
            self.ask(
                Topic::Decimal,
                witness,
                answers,
                "The other numbers do not show whether the decimal mark is a point or a comma.",
            );
        }
        // Amounts seldom have three decimals, and other columns may have been typed by another hand.
        if let Some(mark) = mark.filter(|_| self.column.kind == Kind::Amount && !comma_separated)
            && let Some((row, text)) = self.evidence.either_mark[mark as usize]
            && let Some(written) = number(text, Kind::Amount)
        {
            let message = format!(
                "{} is read as {}, by the decimal mark of other columns. If it means {}, choose the other mark.",
                quoted(text),
                written.plain(mark),
                written.plain(mark.other())
            );
            self.say(Severity::Warning, row, message);
        }
        mark
    }

    fn dates(&mut self, chosen: Option<Order>, of_file: Option<Order>) -> Option<Order> {
        let Evidence { shows_order, either_order: [slashed, dotted], .. } = *self.evidence;
        let own = self.own(ORDERS, shows_order, ["the day first", "the month first"], chosen);
        let Some(witness) = slashed.or(dotted).filter(|_| own.or(chosen).is_none()) else { return own.or(chosen) };
        let order = match (slashed, dotted) {
            _ if shows_order.iter().all(Option::is_some) => None,
            // Points put the day first by custom, so it is a surprise if the other columns do not.
            (_, Some(_)) if of_file == Some(Order::MonthFirst) => None,
            (Some(_), _) => of_file,
            (None, _) => Some(Order::DayFirst),
        };
        if let (None, Some(WrittenDate::Either { readings, .. })) = (order, WrittenDate::scan(witness.1)) {
            let answers = ORDERS.map(|order| (Answer::Dates(order), cell::spelled_out(readings[order as usize])));
            self.ask(
                Topic::Dates,
                witness,
                answers,
                "The other dates do not show whether the day or the month comes first.",
            );
        }
        order
    }

    fn dash(&mut self, chosen: Option<Dash>) -> Option<Dash> {
        if let (None, Some(witness)) = (chosen, self.evidence.dash) {
            let answers = [
                (Answer::Dash(Dash::Zero), "zero".to_owned()),
                (Answer::Dash(Dash::Empty), "an empty cell".to_owned()),
            ];
            self.ask(Topic::Dash, witness, answers, "Among amounts, a dash can mean nil or “does not apply”.");
        }
        chosen
    }

    fn remarks(&mut self) {
        let evidence = self.evidence;
        if let Some((row, text)) = evidence.short_year {
            let message = format!("{} has no century. Such years are read as 1969 to 2068.", quoted(text));
            self.say(Severity::Info, row, message);
        }
        if let ([Some((row, date)), None], Some((_, text))) =
            (evidence.typed_date, evidence.shows_order[0].or(evidence.shows_order[1]))
        {
            let message = format!(
                "The workbook holds {date} as a date, but {} as text. A spreadsheet does this when it has swapped day \
                 and month wherever it could. Check the dates against their source.",
                quoted(text)
            );
            self.say(Severity::Warning, row, message);
        }
        if let (Kind::Percent { .. }, [Some((row, text)), Some(_)]) = (self.column.kind, evidence.typed_share) {
            let message = format!(
                "Other cells here are formatted as percent, but {} is not. Check that it is read as meant.",
                quoted(text)
            );
            self.say(Severity::Warning, row, message);
        }
    }
}

//! What the preview detected, as pick lists in which the user can say otherwise.

use basel_workbench::Severity;
use basel_workbench::internal::cell::{Mark, Order, shortened};
use basel_workbench::internal::import::sheets::Role;
use basel_workbench::internal::import::{Answer, Dash, Grid, Header, units_offered};
use basel_workbench::internal::table::Kind;
use yew::html::Scope;
use yew::prelude::*;

use super::dialog::{ImportDialog, Msg};
use super::plan::{Choice, Plan, Sheet};
use super::text::Text;
use crate::widgets::{Select, counted};

const ENCODINGS: [(&str, &str); 6] = [
    ("UTF-8", "UTF-8"),
    ("windows-1252", "Windows-1252"),
    ("windows-1250", "Windows-1250"),
    ("macintosh", "Mac Roman"),
    ("UTF-16LE", "UTF-16"),
    ("UTF-16BE", "UTF-16 BE"),
];
const DELIMITERS: [(char, &str); 4] = [(',', "Comma"), (';', "Semicolon"), ('\t', "Tab"), ('|', "Bar")];

/// A pick list of values of any type. `blank` stands for a value that is not among them.
pub fn pick<T: Clone + PartialEq + 'static>(
    id: String,
    value: Option<T>,
    blank: &str,
    choices: impl IntoIterator<Item = (T, impl Into<String>)>,
    on_pick: Callback<T>,
) -> Html {
    let (values, labels): (Vec<T>, Vec<String>) =
        choices.into_iter().map(|(value, label)| (value, label.into())).unzip();
    let position = values.iter().position(|other| Some(other) == value.as_ref());
    let blank = position.is_none().then(|| (String::new(), blank.to_owned()));
    let options: Vec<_> = blank.into_iter().chain((0..).map(|index: usize| index.to_string()).zip(labels)).collect();
    let on_change = crate::dom::when(&on_pick, move |index: String| values.get(index.parse::<usize>().ok()?).cloned());
    html! { <Select {id} {options} value={position.map(|index| index.to_string()).unwrap_or_default()} {on_change} /> }
}

fn field<T: Clone + PartialEq + 'static>(
    label: &'static str,
    value: Option<T>,
    blank: &str,
    choices: impl IntoIterator<Item = (T, impl Into<String>)>,
    on_pick: Callback<T>,
) -> Html {
    let id = format!("import-{}", label.to_lowercase().replace(' ', "-"));
    html! { <div class="field"><span><label for={id.clone()}>{ label }</label></span>{ pick(id, value, blank, choices, on_pick) }</div> }
}

pub fn units(kind: Kind) -> impl Iterator<Item = (&'static str, String)> {
    units_offered(kind).iter().map(|unit| (*unit, unit[..1].to_uppercase() + &unit[1..]))
}

fn roles(plan: &Plan) -> impl Iterator<Item = (Option<&'static str>, &'static str)> {
    Role::all(plan.calculator).map(|role| (Some(role.name()), role.label()))
}

fn give_role(plan: &Plan, index: usize, choose: &Callback<Choice>) -> Callback<Option<&'static str>> {
    let calculator = plan.calculator;
    choose.reform(move |name| Choice::Role(index, Role::all(calculator).find(|role| Some(role.name()) == name)))
}

pub fn destination(plan: &Plan, choose: &Callback<Choice>) -> Html {
    let role = plan.sheets.first().map(|sheet| sheet.role.map(Role::name));
    field("Import into", role, "", roles(plan).take(plan.calculator.tables.len()), give_role(plan, 0, choose))
}

pub fn sheets(plan: &Plan, choose: &Callback<Choice>) -> Html {
    let card = |(index, sheet): (usize, &Sheet)| {
        let id = format!("import-sheet-{index}");
        let choices = std::iter::once((None, "Leave out")).chain(roles(plan));
        let rows = sheet.imported.as_ref().map_or(sheet.grid.len(), |imported| imported.table.len());
        let (class, badge) =
            match (sheet.questions().len(), sheet.count(Severity::Error), sheet.count(Severity::Warning)) {
                (questions @ 1.., ..) => ("warning", counted(questions, "question")),
                (_, errors @ 1.., _) => ("error", counted(errors, "error")),
                (.., warnings @ 1..) => ("warning", counted(warnings, "warning")),
                _ if sheet.grid.hidden => ("", "hidden".to_owned()),
                _ => ("", counted(rows, "row")),
            };
        html! {
            <li class={classes!("import-sheet", (index == plan.shown).then_some("shown"))}>
                <button aria-pressed={(index == plan.shown).to_string()} onclick={choose.reform(move |_| Choice::Show(index))}>
                    <strong>{ &sheet.grid.name }</strong><span class={classes!("badge", class)}>{ badge }</span>
                </button>
                <label class="visually-hidden" for={id.clone()}>{ format!("Import the sheet {} into", sheet.grid.name) }</label>
                { pick(id, Some(sheet.role.map(Role::name)), "", choices, give_role(plan, index, choose)) }
            </li>
        }
    };
    html! { <ul class="import-sheets" aria-label="Sheets">{ for plan.sheets.iter().enumerate().map(card) }</ul> }
}

/// `grid` is missing if the text could not be split as it was asked to be.
pub fn text(text: &Text, grid: Option<&Grid>, is_file: bool, dialog: &Scope<ImportDialog>) -> Html {
    let encoding = grid.and_then(|grid| grid.encoding.as_deref()).or(text.encoding.as_deref());
    let encoding = ENCODINGS.iter().map(|(name, _)| *name).find(|name| Some(*name) == encoding);
    let delimiter = grid.and_then(|grid| grid.delimiter).or(text.delimiter);
    html! {
        <>
            if is_file {
                { field("Encoding", encoding, "Automatic", ENCODINGS, dialog.callback(|name: &str| Msg::Encoding(name.to_owned()))) }
            }
            { field("Separator", delimiter, "Automatic", DELIMITERS, dialog.callback(|sign| Msg::Delimiter(Some(sign)))) }
        </>
    }
}

pub fn conventions(sheet: &Sheet, choose: &Callback<Choice>) -> Html {
    let (Some(imported), grid, options) = (&sheet.imported, &sheet.grid, &sheet.options) else {
        return Html::default();
    };
    let is_offered = |row: &usize| *row < 20 || imported.header == Header::Row(grid.number(*row));
    let rows = (0..grid.len().min(100)).filter(is_offered).map(|row| {
        let start = grid.filled(row).take(3).map(|(_, text)| text).collect::<Vec<_>>().join(", ");
        (Header::Row(grid.number(row)), format!("Row {}: {}", grid.number(row), shortened(&start, 28)))
    });
    let headers = rows.chain([(Header::Side, "Down the side".to_owned()), (Header::Absent, "None".to_owned())]);
    let has = |is_kind: fn(Kind) -> bool| {
        imported.sources.iter().filter_map(|source| source.column).any(|column| is_kind(column.kind))
    };
    let answer = choose.reform(Choice::Answer);
    let marks = [(Mark::Point, "Point"), (Mark::Comma, "Comma")];
    let orders = [(Order::DayFirst, "Day first"), (Order::MonthFirst, "Month first")];
    let open = if sheet.questions().is_empty() { "Not in doubt" } else { "Not shown" };
    html! {
        <>
            { field("Header", Some(imported.header), "", headers, choose.reform(|header| Choice::Header(Some(header)))) }
            { field("Decimal mark", options.decimal.or(imported.decimal), open, marks, answer.reform(Answer::Decimal)) }
            if has(|kind| matches!(kind, Kind::Date | Kind::Term)) {
                { field("Dates", options.dates.or(imported.dates), open, orders, answer.reform(Answer::Dates)) }
            }
            if has(|kind| kind == Kind::Amount) {
                { field("Amounts in", options.amounts_in, "As written", units(Kind::Amount), choose.reform(Choice::AmountsIn)) }
            }
            if options.dash.is_some() {
                { field("A dash is", options.dash, "", [(Dash::Zero, "Zero"), (Dash::Empty, "An empty cell")], answer.reform(Answer::Dash)) }
            }
            { field("Totals and notes", Some(options.keep_all_rows), "", [(false, "Leave out"), (true, "Read as data")], choose.reform(Choice::KeepAllRows)) }
        </>
    }
}

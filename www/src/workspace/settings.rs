//! The rulebook and the settings. Those that matter most are always in view, and the rest on request.

use basel_workbench::Severity;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::rulebook::Rulebook;
use basel_workbench::internal::run::{AMOUNTS_IN, SETTINGS, VALUATION_DATE};
use basel_workbench::internal::table::{Choice, Column, Kind};
use yew::prelude::*;

use super::field::Control;
use super::{Inputs, parts};
use crate::document::Command;
use crate::grid::{Mark, Marks};
use crate::results::Place;
use crate::widgets::{Icon, Select};
use crate::{dom, glossary};

/// Two rows, with the rulebook.
const MOST_IN_VIEW: usize = 5;
/// The tabs of a bank's parts take some of that room.
const MOST_IN_PART: usize = 3;

#[derive(Default)]
pub struct Settings {
    marks: Marks,
    in_view: Vec<&'static str>,
    /// While the rest is open: those that bore on the result when it was opened, and the others.
    rest: Option<[Vec<&'static Column>; 2]>,
    to_focus: Option<String>,
}

pub struct Toggle;

pub fn field_id(name: &str) -> String {
    format!("setting-{name}")
}

impl Settings {
    /// Fields stay where they are for as long as the rules do, so that none moves away under the user's fingers.
    fn arrange(&mut self, inputs: &Inputs) {
        self.marks = Marks::of(&inputs.outcome.report, SETTINGS);
        if self.rest.is_some() {
            return;
        }
        let columns = inputs.calculator.settings.columns.iter();
        // An extra setting that is neither set nor a choice of method is a detail.
        let matters =
            |c: &&Column| !c.extra || matches!(c.kind, Kind::Choice(_)) || inputs.case.setting(c.name).is_some();
        let mut wanted: Vec<_> =
            columns.filter(matters).filter(|c| bears(inputs, c) && !self.in_view.contains(&c.name)).collect();
        wanted.order_by_key(|column| (column.extra, inputs.case.setting(column.name).is_none()));
        let most = if inputs.part.is_some() { MOST_IN_PART } else { MOST_IN_VIEW };
        let room = most.saturating_sub(self.in_view.len());
        self.in_view.extend(wanted.iter().take(room).map(|column| column.name));
    }

    fn open(&mut self, inputs: &Inputs) {
        let rest = inputs.calculator.settings.columns.iter().filter(|column| !self.in_view.contains(&column.name));
        let (used, idle) = rest.partition(|column| bears(inputs, column) || self.fault(column).is_some());
        self.rest = Some([used, idle]);
    }

    fn fault(&self, column: &Column) -> Option<&Mark> {
        self.marks.at(None, Some(column.name)).filter(|mark| mark.severity != Severity::Info)
    }

    fn view_field(&self, inputs: &Inputs, column: &'static Column, explained: bool) -> Html {
        let (id, entered, fault) = (field_id(column.name), inputs.case.setting(column.name), self.fault(column));
        let (entered, invalid) = (entered.unwrap_or_default(), fault.is_some_and(Mark::is_error));
        let place = Place { table: SETTINGS.to_owned(), row: None, column: Some(column.name.to_owned()) };
        let (note, unset) = (format!("{id}-note"), placeholder(inputs, column, self.marks.at(None, Some(column.name))));
        let control = Control { id: &id, column, entered, unset, invalid, place };
        let control = control.view(&inputs.on_command, move |case, text| case.set(column.name, text));
        html! {
            <div key={column.name} class="field" title={(!explained).then_some(column.help)}>
                <label for={id}>{ column.label }</label>
                { control }
                <small id={note} class={fault.map(Mark::class)} hidden={!explained}>
                    { fault.map_or_else(|| glossary::marked_in_passing(column.help), |fault| fault.message.as_str().into()) }
                </small>
            </div>
        }
    }

    fn view_group(&self, inputs: &Inputs, title: &'static str, columns: &[&'static Column]) -> Html {
        html! {
            if !columns.is_empty() {
                <h2>{ title }</h2>
                <div class="settings-group">{ for columns.iter().map(|column| self.view_field(inputs, column, true)) }</div>
            }
        }
    }
}

/// The scale of amounts and the valuation date are read with the cells, and so are never reported as used.
fn bears(inputs: &Inputs, column: &Column) -> bool {
    let dates_count = inputs.case.setting(column.name).is_some() || inputs.case.example.is_none();
    column.name == AMOUNTS_IN.name
        || (column.name == VALUATION_DATE.name && dates_count)
        || inputs.outcome.report.detail.settings_used.contains(&column.name)
}

/// A default that depends on the rules is not declared, but the report remarks on it.
fn placeholder(inputs: &Inputs, column: &Column, remark: Option<&Mark>) -> Option<String> {
    if let Kind::Choice(choices) = column.kind {
        let applied = || remark?.message.strip_prefix("Not set, so “")?.strip_suffix("” applies.");
        let default = column.default.or_else(applied).and_then(|default| Choice::find(choices, default));
        return Some(default.map_or("Not set".to_owned(), |default| format!("{} (default)", default.label)));
    }
    let book = inputs.outcome.report.detail.rulebook;
    let default = book.filter(|_| column.name == "currency").map(|book| book.currency).or(column.default);
    default.map(|default| format!("{default} (default)")).or((column.kind == Kind::Date).then(|| "YYYY-MM-DD".into()))
}

fn status(book: &Rulebook) -> (&'static str, &'static str) {
    match book.status {
        "current" => ("Current", "good"),
        "proposal" => ("Proposal, never in force", "warning"),
        "repealed" => ("Repealed", "warning"),
        "superseded" => ("Superseded", "warning"),
        other => (other, ""),
    }
}

fn view_rules(inputs: &Inputs) -> Html {
    let book = inputs.whole().rulebook(&inputs.case.rules).ok();
    let options: Vec<_> = inputs.whole().rulebooks.iter().map(|book| (book.id.into(), book.name.into())).collect();
    let on_change = inputs.on_command.reform(|id| Command::edit(None, move |case| case.rules = id));
    rules_field("rules", &inputs.case.rules, options, book, on_change)
}

pub fn rules_field(
    id: &str,
    value: &str,
    options: Vec<(String, String)>,
    book: Option<&Rulebook>,
    on_change: Callback<String>,
) -> Html {
    let invalid = book.is_none() && options.iter().all(|(own, _)| own != value);
    html! {
        <div class="field rules" title={book.map(|book| book.about)}>
            <div>
                <label for={id.to_owned()}>{ "Rules" }</label>
                if let Some((word, tone)) = book.map(status) { <span id="rules-status" class={classes!("status", tone)}>{ word }</span> }
            </div>
            <Select id={id.to_owned()} value={value.to_owned()} {options} {invalid}
                described_by={book.map(|_| "rules-status")} {on_change} />
        </div>
    }
}

impl Component for Settings {
    type Message = Toggle;
    type Properties = Inputs;

    fn create(ctx: &Context<Self>) -> Self {
        let mut settings = Self::default();
        settings.arrange(ctx.props());
        settings
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Inputs) -> bool {
        let inputs = ctx.props();
        let own_rules = |inputs: &Inputs| Some(parts::book(&inputs.outcome.report, inputs.part.as_ref()?)?.id);
        if inputs.outcome.case.rules != old.outcome.case.rules || own_rules(inputs) != own_rules(old) {
            *self = Self::default();
        }
        self.arrange(inputs);
        let reveal = inputs.reveal.as_ref().filter(|r| inputs.reveal != old.reveal && r.place.table == SETTINGS);
        if let Some((reveal, name)) = reveal.and_then(|reveal| Some((reveal, reveal.place.column.as_deref()?))) {
            let is_field = inputs.calculator.settings.column(name).is_some();
            if self.rest.is_none() && is_field && !self.in_view.contains(&name) {
                self.open(inputs);
            }
            self.to_focus = reveal.focus.then(|| field_id(name));
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, _: Toggle) -> bool {
        match self.rest.take() {
            Some(_) => self.arrange(ctx.props()),
            None => self.open(ctx.props()),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let inputs = ctx.props();
        let columns = inputs.calculator.settings.columns.iter();
        let (in_view, rest): (Vec<&Column>, Vec<&Column>) =
            columns.partition(|column| self.in_view.contains(&column.name));
        let faulty = in_view.iter().chain(rest.iter().filter(|_| self.rest.is_none()));
        let faults = faulty.filter_map(|column| Some((column.label, self.fault(column)?)));
        let used = rest.iter().filter(|column| bears(inputs, column)).count();
        html! {
            <>
                <div class="settings">
                    { parts::view_rules(inputs).unwrap_or_else(|| view_rules(inputs)) }
                    <>{ for in_view.iter().map(|column| self.view_field(inputs, column, false)) }</>
                    if !rest.is_empty() {
                        <button class="button quiet more-settings" aria-expanded={self.rest.is_some().to_string()}
                            aria-label="More settings" title={format!("More settings. Bearing on this result: {used}")}
                            onclick={ctx.link().callback(|_| Toggle)}>
                            { if in_view.len() + 1 < MOST_IN_VIEW { "More settings" } else { "More" } }
                            if used > 0 { <span class="badge accent">{ used }</span> }
                            { Icon::Down.html() }
                        </button>
                    }
                    for (label, fault) in faults {
                        <p class={classes!("notice", fault.class())}><strong>{ label }</strong>{ ": " }{ &fault.message }</p>
                    }
                </div>
                if let Some([used, idle]) = &self.rest {
                    <div class="settings-rest">
                        { self.view_group(inputs, "These also bear on this result", used) }
                        { self.view_group(inputs, "Other settings", idle) }
                    </div>
                }
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _first: bool) {
        self.to_focus.take().iter().for_each(|id| dom::focus_id(id));
    }
}

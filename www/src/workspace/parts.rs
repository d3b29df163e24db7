//! The inputs of a whole bank, one part at a time.

use std::rc::Rc;

use basel_workbench::internal::bank::{CAPITAL, OFF, PARTS, Part};
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::rulebook::Rulebook;
use basel_workbench::internal::run::SETTINGS;
use basel_workbench::{Report, Severity};
use yew::prelude::*;

use super::settings::{Settings, field_id, rules_field};
use super::tables::Tables;
use super::{Inputs, strays};
use crate::document::{Command, Reveal};
use crate::dom::{self, Declared};
use crate::results::Place;

pub struct Parts {
    open: &'static Part,
    /// Lags by one drawing when it leads to another part, whose fields must be there before they are shown.
    reveal: Option<Rc<Reveal>>,
}

pub enum Msg {
    Open(&'static Part),
    Reveal,
}

/// Capital comes first, since it has the bank's own rules.
fn in_order() -> Vec<&'static Part> {
    let mut parts: Vec<_> = PARTS.iter().collect();
    parts.order_by_key(|part| part.id != CAPITAL);
    parts
}

/// The rules that a part was calculated under, unless it is switched off.
pub fn book(report: &Report, part: &Part) -> Option<&'static Rulebook> {
    report.detail.shown_parts().find(|one| one.part.id == part.id)?.report.detail.rulebook
}

fn holds(part: &Part, table: &str, column: Option<&str>) -> bool {
    match column.filter(|_| table == SETTINGS) {
        Some(name) => part.inputs.settings.column(name).is_some() || part.rules.is_some_and(|own| own.name == name),
        None => part.has_table(table),
    }
}

/// The first of the parts that hold a place, and one that is switched on if there is any.
fn home(report: &Report, table: &str, column: Option<&str>) -> Option<&'static Part> {
    let holders = in_order().into_iter().filter(|part| holds(part, table, column));
    holders.min_by_key(|part| (book(report, part).is_none(), part.id == CAPITAL && table != SETTINGS))
}

/// The choice of a part's rules. Capital has none of its own.
pub fn view_rules(inputs: &Inputs) -> Option<Html> {
    let part = inputs.part.as_ref()?.0;
    let (name, book) = (part.rules?.name, book(&inputs.outcome.report, part));
    let entered = inputs.case.setting(name).unwrap_or_default();
    let unset = match book.filter(|_| entered.is_empty()) {
        Some(book) => format!("{} (default)", book.name),
        None => "Not set".to_owned(),
    };
    let books = part.calculator.rulebooks.iter().map(|book| (book.id.to_owned(), book.name.to_owned()));
    let options = [(String::new(), unset)].into_iter().chain(books).chain([(OFF.into(), "Switched off".into())]);
    let on_change = inputs.on_command.reform(move |id: String| {
        let place = Place { table: SETTINGS.to_owned(), row: None, column: Some(name.to_owned()) };
        Command::edit(Some(place), move |case| case.set(name, &id))
    });
    Some(rules_field(&field_id(name), entered, options.collect(), book, on_change))
}

impl Parts {
    fn view_tab(&self, ctx: &Context<Self>, part: &'static Part, faulty: &[&str]) -> Html {
        let (is_open, is_on) = (part.id == self.open.id, book(&ctx.props().outcome.report, part).is_some());
        html! {
            <button class={classes!("part", (!is_on).then_some("is-off"))} role="tab" aria-selected={is_open.to_string()}
                tabindex={if is_open { "0" } else { "-1" }} title={part.calculator.about}
                onclick={ctx.link().callback(move |_| Msg::Open(part))}>
                { part.label }
                if faulty.contains(&part.id) {
                    <span class="badge error" role="img" aria-label="has errors">{ "!" }</span>
                } else if !is_on {
                    <span class="visually-hidden">{ ", switched off" }</span>
                }
            </button>
        }
    }
}

impl Component for Parts {
    type Message = Msg;
    type Properties = Inputs;

    fn create(ctx: &Context<Self>) -> Self {
        let inputs = ctx.props();
        // A bank is mostly about its loans, and an empty one starts with its capital.
        let has_rows = |part: &&Part| part.calculator.tables.first().is_some_and(|spec| inputs.rows(spec) > 0);
        let open = PARTS.iter().take(1).find(has_rows).unwrap_or(in_order()[0]);
        Self { open, reveal: inputs.reveal.clone() }
    }

    fn changed(&mut self, ctx: &Context<Self>, old: &Inputs) -> bool {
        let inputs = ctx.props();
        if let Some(reveal) = inputs.reveal.as_ref().filter(|_| inputs.reveal != old.reveal) {
            let (table, column) = (reveal.place.table.as_str(), reveal.place.column.as_deref());
            match home(&inputs.outcome.report, table, column).filter(|_| !holds(self.open, table, column)) {
                Some(part) => self.open = part,
                None => self.reveal = Some(reveal.clone()),
            }
        }
        true
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Open(part) => self.open = part,
            Msg::Reveal => self.reveal.clone_from(&ctx.props().reveal),
        }
        true
    }

    fn rendered(&mut self, ctx: &Context<Self>, _: bool) {
        if self.reveal != ctx.props().reveal {
            ctx.link().send_message(Msg::Reveal);
        }
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (whole, part) = (ctx.props(), self.open);
        let report = &whole.outcome.report;
        let inputs = Inputs {
            calculator: Declared(&part.inputs),
            part: Some(Declared(part)),
            reveal: self.reveal.clone(),
            ..whole.clone()
        };
        let has_error = |report: &Report| report.problems().iter().any(|problem| problem.severity == Severity::Error);
        let faulty: Vec<_> =
            report.detail.parts.iter().filter(|one| has_error(&one.report)).map(|one| one.part.id).collect();
        let onkeydown = dom::when(&ctx.link().callback(Msg::Open), |event: KeyboardEvent| {
            let tabs = dom::all(&dom::closest(&event, ".parts")?, ".part");
            let next = dom::rove(&tabs, &event.key(), ["ArrowLeft", "ArrowRight"])?;
            event.prevent_default();
            in_order().get(next).copied()
        });
        html! {
            <>
                <div class="parts" role="tablist" aria-label="Parts of the bank" {onkeydown}>
                    { for in_order().into_iter().map(|part| self.view_tab(ctx, part, &faulty)) }
                </div>
                <>
                    <key={part.id}>
                        <Settings ..inputs.clone() />
                        { strays::strays(whole) }
                        <Tables ..inputs />
                    </>
                </>
            </>
        }
    }
}

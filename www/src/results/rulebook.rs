//! The Rules tab: every rule with its citation and reason, and fields that change its values.

use std::rc::Rc;

use basel_workbench::internal::bank::Part;
use basel_workbench::internal::figure::{Figure, Precision};
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::report::Problems;
use basel_workbench::internal::rulebook::{Rule, Rules};
use basel_workbench::internal::what_if::Knob;
use yew::prelude::*;

use super::header::status;
use super::listing::table;
use super::state::Action;
use super::tabs::{RULES, subtabs};
use super::view::{View, source};
use super::what_if;
use super::workings::Home;
use crate::document::Command;
use crate::slider::{Editing, Slider, place_of};
use crate::{dom, glossary};

const FILTER: &str = "Rules with these words";
/// The rule whose fields are open, under whether it was changed before, so that typing does not move it.
const OPEN: [&str; 2] = ["Rule being changed", "Changed rule being changed"];

/// A bank has a rulebook for each part. The screen shows one at a time.
pub fn rules(view: &View) -> Html {
    let mut parts: Vec<_> = view.report.detail.shown_parts().collect();
    if parts.is_empty() {
        return rulebook(view, None);
    }
    if view.paper {
        return parts.iter().map(|one| rulebook(view, Some(one.part))).collect();
    }
    // What the header warns of comes first.
    parts.order_by_key(|one| (!one.report.detail.rules_changed, one.report.detail.unverified.is_empty()));
    let (buttons, chosen) = subtabs(view, RULES, &parts.iter().map(|one| one.part.label).collect::<Vec<_>>());
    html! { <>{ buttons }{ rulebook(view, parts.get(chosen).map(|one| one.part)) }</> }
}

fn rulebook(view: &View, part: Option<&'static Part>) -> Html {
    let label = part.map(|part| part.label);
    let (report, case) = source(view.report, view.case, label);
    let Some(book) = report.detail.rulebook else { return Html::default() };
    let rules = Rules::new(book, &case.overrides, &mut Problems::default());
    let picked = |family: &str| view.state.picked.get(family).map_or("", String::as_str);
    let words = picked(FILTER).to_lowercase();
    let matches = |rule: &&Rule| {
        let text = format!("{} {} {} {}", rule.label, rule.cite, rule.why, rule.key).to_lowercase();
        words.split_whitespace().all(|word| text.contains(word))
    };
    let open = |rule: &Rule| OPEN.iter().position(|family| picked(family) == rule.key);
    // What the header warns of comes first.
    let mut listed: Vec<_> = book.rules.iter().filter(matches).map(|rule| (rule, rules.list(rule.key))).collect();
    let is_marked = |rule: &Rule| report.detail.unverified.iter().any(|read| read.key == rule.key);
    listed.order_by_key(|(rule, values)| {
        (
            !open(rule).map_or_else(|| values.iter().any(Figure::is_changed), |was| was == 1),
            !is_marked(rule),
            rule.unverified.is_none(),
        )
    });
    let one_stop = view.with_one_tab_stop();
    let rows = listed.iter().map(|(rule, values)| {
        let prefix = part.map(|part| format!("{}.", part.id)).unwrap_or_default();
        let fields = open(rule).map(|_| fields(view, rule, &prefix));
        row(&one_stop.within(RULES, Home::Parameter { part: label, key: rule.key }), rule, values, fields)
    });
    let oninput =
        view.send.reform(|event: InputEvent| Action::Pick { family: FILTER.to_owned(), title: dom::value(&event) });
    html! {
        <div class="rulebook">
            <h3>{ book.name }<span class="results-mark">{ status(book) }</span></h3>
            <p class="exhibit-note">{ glossary::marked(book.about) }</p>
            if !view.paper {
                <div class="tool-row">
                    <input class="input" type="search" aria-label="Find a rule" placeholder="Find a rule or a paragraph"
                        value={picked(FILTER).to_owned()} {oninput} />
                    <button type="button" class="button" onclick={what_if::open(&view.send, what_if::REGIMES)}>{ "Compare regimes" }</button>
                </div>
            }
            if listed.is_empty() {
                <p class="nothing">{ "No rule has these words." }</p>
            } else {
                { table(RULES, [("Rule", false), ("Value", true)], rows.collect(), Html::default()) }
            }
        </div>
    }
}

fn row(view: &View, rule: &'static Rule, values: &[Figure], fields: Option<Html>) -> Html {
    let value = |(figure, original): (&Figure, &&str)| {
        html! {
            <span>
                { view.figure(figure, |figure| figure.shown(Precision::Working)) }
                if figure.is_changed() {
                    <span class="results-mark is-warning">{ format!("changed from {original}") }</span>
                }
            </span>
        }
    };
    let (send, opens) =
        (view.send.clone(), fields.is_none().then(|| usize::from(values.iter().any(Figure::is_changed))));
    let onclick = move |_| {
        for (index, family) in OPEN.into_iter().enumerate() {
            let title = if opens == Some(index) { rule.key } else { "" };
            send.emit(Action::Pick { family: family.to_owned(), title: title.to_owned() });
        }
    };
    html! {
        <tr key={rule.key}>
            <th scope="row" class="prose">
                <b>{ glossary::marked_in_passing(rule.label) }</b>{ " " }<cite>{ rule.cite }</cite>
                <p>{ glossary::marked_in_passing(rule.why) }</p>
                if let Some(reason) = rule.unverified {
                    <p class="aside is-warning"><b>{ "† Unverified. " }</b>{ reason }</p>
                }
                { fields.clone() }
            </th>
            <td>
                <div class="parameters">
                    if values.is_empty() {
                        { rule.values.join(", ") }
                    } else {
                        { for values.iter().zip(rule.values).map(value) }
                        if !view.paper {
                            <button type="button" class="tool is-strong" aria-label={format!("Change {}", rule.label)}
                                aria-expanded={fields.is_some().to_string()} {onclick}>{ "Change" }</button>
                        }
                    }
                </div>
            </td>
        </tr>
    }
}

fn fields(view: &View, rule: &'static Rule, prefix: &str) -> Html {
    let field = |(index, standard): (usize, &&'static str)| {
        let key = format!("{prefix}{}", rule.key_of(index));
        let mut problems =
            view.report.problems().iter().filter(|problem| problem.table.as_deref() == Some("overrides"));
        let fault =
            problems.find(|problem| problem.column.as_ref() == Some(&key)).map(|problem| problem.message.clone());
        let label = if rule.values.len() > 1 { format!("{} {}", rule.label, index + 1) } else { rule.label.to_owned() };
        html! { <Parameter name={Rc::from(key)} {label} standard={*standard} {fault} /> }
    };
    html! { <div class="rule-fields">{ for rule.values.iter().enumerate().map(field) }</div> }
}

#[derive(Properties, PartialEq)]
struct ParameterProps {
    /// Its key among the overrides.
    name: Rc<str>,
    label: String,
    standard: &'static str,
    fault: Option<String>,
}

/// An empty field leaves the rulebook's own value.
#[component]
fn Parameter(ParameterProps { name, label, standard, fault }: &ParameterProps) -> Html {
    let Some(editing) = use_context::<Editing>() else { return Html::default() };
    let knob = Knob::Parameter(name.to_string());
    let entered = knob.entered(&editing.case).to_owned();
    let (typed, restored) = (knob.clone(), knob.clone());
    let oninput = editing.on_command.reform(move |event: InputEvent| {
        let (knob, text) = (typed.clone(), dom::value(&event));
        Command::keystroke(place_of(&knob), move |case| knob.write(case, text.trim_start()))
    });
    html! {
        <div class="rule-field" role="group" aria-label={label.clone()}>
            <input class="input" aria-label={format!("New value of {label}")} placeholder={*standard} value={entered.clone()}
                aria-invalid={fault.is_some().to_string()} {oninput} onblur={editing.on_command.reform(|_| Command::EndTyping)} />
            <button type="button" class="tool" onclick={editing.put.reform(move |_| Some(Slider::on(knob.clone(), true)))}>{ "Slider" }</button>
            if !entered.is_empty() {
                <button type="button" class="tool" onclick={editing.edit(move |case| restored.write(case, ""))}>{ format!("Restore {standard}") }</button>
            }
            if let Some(fault) = fault { <p class="fault">{ fault }</p> }
        </div>
    }
}

//! The exhibits of one section, each with its title, its tools and its picture or table.

use basel_workbench::Report;
use basel_workbench::internal::report::exhibit::{Body, Exhibit, Pick};
use yew::prelude::*;

use super::change;
use super::dashboard::dashboard;
use super::export::{self, Format};
use super::listing::listing;
use super::picture::{controls, figures, first_fork, outcome, picture};
use super::row_picker::RowPicker;
use super::state::{Action, Choice};
use super::view::{View, source};
use super::workings::{Home, Picked};
use crate::widgets::{Menu, Select, menu_item};
use crate::{dom, glossary};

const MOST_BUTTONS: usize = 5;
/// The title of the dashboard's picture.
const STACK: &str = "Capital held and required";

/// "Ladder, CHF" and "Ladder, USD" are one family, of which one member shows at a time.
pub fn family_and_member(title: &str) -> (&str, &str) {
    let parts = [": ", ", "].into_iter().filter_map(|mark| title.split_once(mark));
    parts.min_by_key(|(family, _)| family.len()).unwrap_or((title, title))
}

/// One exhibit without its neighbours, for a slide.
pub fn alone(view: &View, exhibit: &Exhibit) -> Html {
    let mut view = view.clone();
    view.part = exhibit.part;
    exhibits(&view, [exhibit].into_iter())
}

/// The exhibits that share a section and a part with this one.
pub fn section(view: &View, first: &Exhibit) -> Html {
    let (mut view, all) = (view.clone(), view.report.detail.exhibits.iter());
    view.part = first.part;
    exhibits(&view, all.filter(|exhibit| (exhibit.part, exhibit.section) == (first.part, first.section)))
}

fn exhibits<'a>(view: &View, all: impl Iterator<Item = &'a Exhibit>) -> Html {
    let mut families: Vec<(&str, Vec<&Exhibit>)> = Vec::new();
    for exhibit in all {
        let family = if view.paper { &exhibit.title } else { family_and_member(&exhibit.title).0 };
        match families.iter_mut().find(|(own, _)| *own == family) {
            Some((_, members)) => members.push(exhibit),
            None => families.push((family, vec![exhibit])),
        }
    }
    let show = |(family, members): &(&str, Vec<&Exhibit>)| {
        let picked = members.iter().find(|member| view.state.picked.get(*family) == Some(&member.title));
        let shown = picked.or(members.first())?;
        Some(exhibit(view, family, shown, (members.len() > 1).then(|| picker(view, family, members, shown))))
    };
    html! { <>{ for families.iter().filter_map(show) }</> }
}

/// An exhibit that is not the report's own.
pub fn guest(view: &View, own: &Exhibit) -> Html {
    let mut view = view.clone();
    view.inert = true;
    exhibit(&view, &own.title, own, None)
}

fn picker(view: &View, family: &str, members: &[&Exhibit], shown: &Exhibit) -> Html {
    let pick = |member: &&Exhibit| Action::Pick { family: family.to_owned(), title: member.title.clone() };
    if members.len() <= MOST_BUTTONS {
        let button = |member: &&Exhibit| {
            html! {
                <button type="button" aria-pressed={(member.title == shown.title).to_string()} onclick={view.on(pick(member))}>
                    { family_and_member(&member.title).1 }
                </button>
            }
        };
        return html! { <div class="picker" role="group" aria-label={family.to_owned()}>{ for members.iter().map(button) }</div> };
    }
    let options = members.iter().map(|member| (member.title.clone(), family_and_member(&member.title).1.to_owned()));
    let own = family.to_owned();
    let on_change = view.send.reform(move |title| Action::Pick { family: own.clone(), title });
    let id = format!("pick-{}", family.replace(' ', "-"));
    html! {
        <div class="picker">
            <label class="visually-hidden" for={id.clone()}>{ family }</label>
            <Select {id} value={shown.title.clone()} options={options.collect::<Vec<_>>()} {on_change} />
            <span class="soft">{ format!("one of {}", members.len()) }</span>
        </div>
    }
}

fn exhibit(view: &View, family: &str, exhibit: &Exhibit, picker: Option<Html>) -> Html {
    let mut view = view.within(&exhibit.title, Home::Picture(exhibit.title.as_str().into()));
    let pinned = view.baseline.as_ref().filter(|_| !view.inert);
    let pinned = pinned.and_then(|baseline| baseline.exhibit(&view, &exhibit.title));
    let pinned = pinned.filter(|pinned| !matches!(pinned.body(), Body::Pick(_) | Body::Dashboard(_)));
    let as_pinned = pinned.as_ref().map(|_| view.chosen(Choice::AsPinned).is_some());
    let exhibit = pinned.as_ref().filter(|_| as_pinned == Some(true)).unwrap_or(exhibit);
    let (source, baseline) = (provenance(&view, as_pinned == Some(true)), view.baseline.clone());
    if let Some(baseline) = baseline.as_ref().filter(|_| as_pinned == Some(true)) {
        (view.report, view.case, view.inert) = (&baseline.report, &baseline.case, true);
    }
    let body = exhibit.body();
    let note =
        html! { if !exhibit.note.is_empty() { <p class="exhibit-note">{ glossary::marked(&exhibit.note) }</p> } };
    if let Body::Pick(pick) = body {
        return html! { <div key={family} class="picked">{ picker }{ picked(view, pick) }{ note }</div> };
    }
    if let Body::Dashboard(bank) = body {
        let head = html! {
            <div class="exhibit-head">
                <h3>{ STACK }</h3>
                if !view.paper { <div class="exhibit-tools">{ save_failure(&view) }{ save_menu(&view, STACK, &source) }</div> }
            </div>
        };
        return html! { <div key={family}>{ dashboard(&view, bank, head, picture(&view, body)) }</div> };
    }
    let has_picture = !matches!(body, Body::Listing(_));
    let as_table = !has_picture || view.chosen(Choice::AsTable).is_some();
    if let (Body::Tree(root), false) = (body, as_table || view.paper) {
        view.start = Some(first_fork(root));
    }
    // The top of a tree is listed with the levels below it.
    let table = || match view.path() {
        path if path.is_empty() => {
            listing(&view.within(&view.owner, Home::listing(&view.owner, None)), &exhibit.listing())
        }
        path => listing(&view.within(&view.owner, view.home_in_table()), &exhibit.listing_at(&path)),
    };
    // Paper cannot be pointed at, so it has the table too, unless the picture already writes every figure.
    let table_too = view.paper && matches!(body, Body::Ladder(_) | Body::Bars(_) | Body::Matrix(_))
        || view.paper && matches!(body, Body::Tree(_)) && view.path().is_empty();
    let is_picture_alone = !as_table && view.chosen(Choice::Band).is_none();
    html! {
        <section key={family} class={classes!("exhibit", is_picture_alone.then_some("only-picture"))} aria-label={exhibit.title.clone()}>
            <div class={classes!("exhibit-head", picker.is_some().then_some("with-picker"))}>
                <div class="exhibit-title">
                    <h3>{ if picker.is_some() { family } else { &exhibit.title } }</h3>
                    { picker }
                    if let Some(charge) = outcome(body) {
                        <p class="exhibit-outcome">{ "Charge " }{ view.brief(charge) }</p>
                    }
                </div>
                if has_picture && !view.paper {
                    { tools(&view, &source, as_table, as_pinned) }
                }
            </div>
            if let Some(Picked { turn, .. }) = &view.picked {
                <p class="exhibit-place" hidden={!view.paper}>{ &turn.name }</p>
            }
            if let Some(baseline) = view.baseline.as_ref().filter(|_| as_pinned == Some(true)) {
                <p class="notice as-pinned">{ format!("This is “{}”, not the case as it is now.", baseline.name) }</p>
            }
            { controls(&view, body) }
            if as_table {
                { note }{ table() }
            } else {
                <div class="exhibit-picture">{ picture(&view, body) }{ change::listed(&view, || figures(body)) }{ note }</div>
                { table_too.then(table) }
            }
        </section>
    }
}

/// The picker, and the exhibits of the row that it is on.
fn picked(mut view: View, pick: &Pick) -> Html {
    if pick.count == 0 {
        return html! { <p class="nothing">{ "Nothing to draw yet." }</p> };
    }
    let (title, path) = (view.owner.clone(), view.path());
    let (index, owner) = (pick.picked(&path), title.clone());
    let on_pick = view.send.reform(move |turn| Action::Show(owner.clone(), [turn].into()));
    view.picked = Some(Picked { title: title.clone(), turn: pick.turn(index) });
    let (all, on_slide) = (pick.exhibits(index), view.state.scene.as_ref().and_then(|scene| scene.picture.as_ref()));
    let shown: Vec<_> = all.iter().filter(|exhibit| on_slide.is_none_or(|title| *title == exhibit.title)).collect();
    html! {
        <>
            if pick.count > 1 && !view.paper {
                <RowPicker report={view.report.clone()} {title} {path} picked={index} {on_pick} />
            }
            if shown.is_empty() && on_slide.is_some() { <p class="nothing">{ "This row has no such picture." }</p> }
            { exhibits(&view, shown.into_iter()) }
        </>
    }
}

/// What a saved picture says of where it comes from. A part of a bank may rest on rules that another part changed.
fn provenance(view: &View, as_pinned: bool) -> String {
    let rules = |report, case| {
        let (own, whole): (_, &Report) = (source(report, case, view.part).0.detail.rulebook, report);
        let marks =
            [(whole.detail.rules_changed, ", rules changed"), (whole.detail.rows_off > 0, ", rows switched off")];
        marks
            .iter()
            .filter(|(holds, _)| *holds)
            .fold(own.map_or("", |book| book.name).to_owned(), |text, (_, mark)| text + mark)
    };
    let pinned = view.baseline.as_ref().map(|own| format!("“{}” ({})", own.name, rules(&own.report, &own.case)));
    let about = match pinned {
        Some(pinned) if as_pinned => pinned,
        Some(pinned) => format!("{}, against {pinned}", rules(view.report, view.case)),
        None => rules(view.report, view.case),
    };
    let parts = [view.case.name.as_str(), &about, "Basel Workbench"];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

fn save_menu(view: &View, title: &str, source: &str) -> Html {
    let item = |label, format: Format| {
        let (owner, title, source, send) = (view.owner.clone(), title.to_owned(), source.to_owned(), view.send.clone());
        let onclick = move |event: MouseEvent| {
            let Some(exhibit) = dom::closest(&event, ".exhibit, .dashboard") else { return };
            let (owner, title, source, send) = (owner.clone(), title.clone(), source.clone(), send.clone());
            yew::platform::spawn_local(async move {
                let failed = export::save(&exhibit, &title, &source, format).await.is_err();
                send.emit(Action::Choose(owner, Choice::SaveFailed, failed.then_some(1)));
            });
        };
        menu_item(label, onclick.into())
    };
    html! { <Menu label="Save" quiet=true>{ item("Save as SVG", Format::Svg) }{ item("Save as PNG", Format::Png) }</Menu> }
}

fn save_failure(view: &View) -> Html {
    html! {
        if view.chosen(Choice::SaveFailed).is_some() {
            <span class="badge error" role="alert">{ "The browser could not save this picture." }</span>
        }
    }
}

/// `as_pinned` is `None` if the baseline has no such picture.
fn tools(view: &View, source: &str, as_table: bool, as_pinned: Option<bool>) -> Html {
    html! {
        <div class="exhibit-tools">
            { save_failure(view) }
            if let Some(as_pinned) = as_pinned {
                <button type="button" class="button quiet" aria-pressed={as_pinned.to_string()} title="Show this as it is in the baseline"
                    onclick={view.choose(Choice::AsPinned, (!as_pinned).then_some(1))}>{ "Baseline" }</button>
            }
            if !as_table { { save_menu(view, &view.owner, source) } }
            <button type="button" class="button quiet" aria-pressed={as_table.to_string()}
                onclick={view.choose(Choice::AsTable, (!as_table).then_some(1))}>{ "Table" }</button>
        </div>
    }
}

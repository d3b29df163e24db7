//! The exhibits of one section, each with its title, its tools and its picture or table.

use basel_workbench::internal::report::exhibit::{Body, Exhibit, Pick};
use yew::prelude::*;

use super::dashboard::dashboard;
use super::export::{self, Format};
use super::listing::listing;
use super::picture::{controls, outcome, picture};
use super::row_picker::RowPicker;
use super::state::{Action, Choice};
use super::view::{View, source};
use super::workings::{Home, Picked};
use crate::dom;
use crate::widgets::{Menu, Select, menu_item};

const MOST_BUTTONS: usize = 5;

/// "Ladder, CHF" and "Ladder, USD" are one family, of which one member shows at a time.
fn family_and_member(exhibit: &Exhibit) -> (&str, &str) {
    let parts = [": ", ", "].into_iter().filter_map(|mark| exhibit.title.split_once(mark));
    parts.min_by_key(|(family, _)| family.len()).unwrap_or((&exhibit.title, &exhibit.title))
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
        let family = if view.paper { &exhibit.title } else { family_and_member(exhibit).0 };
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

fn picker(view: &View, family: &str, members: &[&Exhibit], shown: &Exhibit) -> Html {
    let pick = |member: &&Exhibit| Action::Pick { family: family.to_owned(), title: member.title.clone() };
    if members.len() <= MOST_BUTTONS {
        let button = |member: &&Exhibit| {
            html! {
                <button type="button" aria-pressed={(member.title == shown.title).to_string()} onclick={view.on(pick(member))}>
                    { family_and_member(member).1 }
                </button>
            }
        };
        return html! { <div class="picker" role="group" aria-label={family.to_owned()}>{ for members.iter().map(button) }</div> };
    }
    let options = members.iter().map(|member| (member.title.clone(), family_and_member(member).1.to_owned()));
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
    let view = view.within(&exhibit.title, Home::Picture(exhibit.title.as_str().into()));
    let body = exhibit.body();
    let note = html! { if !exhibit.note.is_empty() { <p class="exhibit-note">{ &exhibit.note }</p> } };
    if let Body::Pick(pick) = body {
        return html! { <div key={family} class="picked">{ picker }{ picked(view, pick) }{ note }</div> };
    }
    if let Body::Dashboard(bank) = body {
        return html! { <div key={family}>{ dashboard(&view, bank, picture(&view, body)) }</div> };
    }
    let has_picture = !matches!(body, Body::Listing(_));
    let as_table = !has_picture || view.chosen(Choice::AsTable).is_some();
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
    html! {
        <section key={family} class="exhibit" aria-label={exhibit.title.clone()}>
            <div class="exhibit-head">
                <div class="exhibit-title">
                    <h3>{ if picker.is_some() { family } else { &exhibit.title } }</h3>
                    { picker }
                    if let Some(charge) = outcome(body) {
                        <p class="exhibit-outcome">{ "Charge " }{ view.brief(charge) }</p>
                    }
                </div>
                if has_picture && !view.paper {
                    { tools(&view, as_table) }
                }
            </div>
            if let Some(Picked { turn, .. }) = &view.picked {
                <p class="exhibit-place" hidden={!view.paper}>{ &turn.name }</p>
            }
            { controls(&view, body) }
            if as_table {
                { note }{ table() }
            } else {
                <div class="exhibit-picture">{ picture(&view, body) }{ note }</div>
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
    html! {
        <>
            if pick.count > 1 && !view.paper {
                <RowPicker report={view.report.clone()} {title} {path} picked={index} {on_pick} />
            }
            { exhibits(&view, pick.exhibits(index).iter()) }
        </>
    }
}

fn tools(view: &View, as_table: bool) -> Html {
    let detail = &source(view.report, view.case, view.part).0.detail;
    let rules =
        detail.rulebook.map(|book| format!("{}{}", book.name, if detail.rules_changed { ", changed" } else { "" }));
    let source = [view.case.name.as_str(), &rules.unwrap_or_default(), "Basel Workbench"];
    let source = source.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ");
    let item = |label, format: Format| {
        let (title, source, send) = (view.owner.clone(), source.clone(), view.send.clone());
        let onclick = move |event: MouseEvent| {
            let Some(exhibit) = dom::closest(&event, ".exhibit") else { return };
            let (title, source, send) = (title.clone(), source.clone(), send.clone());
            yew::platform::spawn_local(async move {
                let failed = export::save(&exhibit, &title, &source, format).await.is_err();
                send.emit(Action::Choose(title, Choice::SaveFailed, failed.then_some(1)));
            });
        };
        menu_item(label, onclick.into())
    };
    html! {
        <div class="exhibit-tools">
            if view.chosen(Choice::SaveFailed).is_some() {
                <span class="badge error" role="alert">{ "The browser could not save this picture." }</span>
            }
            if !as_table {
                <Menu label="Save" quiet=true>{ item("Save as SVG", Format::Svg) }{ item("Save as PNG", Format::Png) }</Menu>
            }
            <button type="button" class="button quiet" aria-pressed={as_table.to_string()}
                onclick={view.choose(Choice::AsTable, (!as_table).then_some(1))}>{ "Table" }</button>
        </div>
    }
}

//! Picks one of very many rows: by stepping, by searching for its name, or by following the inputs.

use std::rc::Rc;

use basel_workbench::Report;
use basel_workbench::internal::report::exhibit::{Pick, Turn};
use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::state::Path;
use crate::current_row::CurrentRow;
use crate::dom;
use crate::widgets::stepper;

const MOST_LISTED: usize = 50;
/// A search looks at this many names between two keystrokes.
const NAMES_AT_ONCE: usize = 20_000;

#[derive(Properties)]
pub struct Props {
    pub report: Rc<Report>,
    pub title: Rc<str>,
    pub path: Path,
    /// Where the path leads in this report.
    pub picked: usize,
    pub on_pick: Callback<Turn>,
}

/// Any new drawing of the pane may bring another report.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

impl Props {
    fn pick(&self) -> Option<&Pick> {
        self.report.detail.exhibits.iter().find(|exhibit| *exhibit.title == *self.title)?.pick()
    }
}

#[derive(Default)]
struct Search {
    /// `None` until a key is typed, while the list starts near the picked row.
    typed: Option<String>,
    found: Vec<Turn>,
    highlighted: usize,
    /// The first name that has not been looked at.
    next: usize,
    going_on: Option<Timeout>,
}

pub struct RowPicker {
    search: Option<Search>,
    field: NodeRef,
    list: NodeRef,
    current_row: Option<(CurrentRow, ContextHandle<CurrentRow>)>,
}

pub enum Msg {
    Open,
    Type(String),
    SearchOn,
    Highlight(isize),
    /// A place in the list, or else the highlighted one.
    Take(Option<usize>),
    Step(usize),
    Close,
    Follow(CurrentRow),
}

impl Search {
    fn go_on(&mut self, ctx: &Context<RowPicker>, pick: &Pick) {
        let (sought, end) =
            (self.typed.as_deref().unwrap_or_default().trim().to_lowercase(), self.next + NAMES_AT_ONCE);
        let turns = (self.next..end.min(pick.count)).map(|index| pick.turn(index));
        let matching = turns.filter(|turn| turn.name.to_lowercase().contains(&sought));
        self.found.extend(matching.take(MOST_LISTED - self.found.len()));
        self.next = end;
        let link = ctx.link().clone();
        self.going_on = (end < pick.count && self.found.len() < MOST_LISTED)
            .then(|| Timeout::new(0, move || link.send_message(Msg::SearchOn)));
    }

    fn remark(&self, count: usize) -> Option<&'static str> {
        match self.found.len() {
            _ if self.going_on.is_some() => Some("Searching…"),
            0 => Some("No name contains this."),
            listed if listed < count && (self.typed.is_none() || listed == MOST_LISTED) => Some("Type to find others."),
            _ => None,
        }
    }
}

impl RowPicker {
    fn view_list(&self, ctx: &Context<Self>, pick: &Pick, search: &Search) -> Html {
        let item = |(place, turn): (usize, &Turn)| {
            html! {
                <div id={format!("found-{place}")} class="menu-item" role="option" aria-selected={(place == search.highlighted).to_string()}
                    onclick={ctx.link().callback(move |_| Msg::Take(Some(place)))}>{ &turn.name }</div>
            }
        };
        html! {
            <div ref={&self.list} id="found" class="menu-list picks" role="listbox" aria-label={pick.noun}
                onmousedown={|event: MouseEvent| event.prevent_default()}>
                { for search.found.iter().enumerate().map(item) }
                if let Some(remark) = search.remark(pick.count) {
                    <div class="menu-remark" role="option" aria-disabled="true">{ remark }</div>
                }
            </div>
        }
    }
}

impl Component for RowPicker {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let current_row = ctx.link().context(ctx.link().callback(Msg::Follow));
        Self { search: None, field: NodeRef::default(), list: NodeRef::default(), current_row }
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let props = ctx.props();
        let Some(pick) = props.pick() else { return false };
        match (message, &mut self.search) {
            (Msg::Follow(row), _) => self.current_row.iter_mut().for_each(|(own, _)| own.clone_from(&row)),
            (Msg::Type(text), search) => {
                search.insert(Search { typed: Some(text), ..Search::default() }).go_on(ctx, pick)
            }
            (Msg::Open | Msg::Highlight(_), search @ None) => {
                let next = props.picked.saturating_sub(MOST_LISTED / 2);
                search.insert(Search { next, highlighted: props.picked - next, ..Search::default() }).go_on(ctx, pick);
                self.field.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select);
            }
            (Msg::SearchOn, Some(search)) => search.go_on(ctx, pick),
            (Msg::Highlight(step), Some(search)) => {
                search.highlighted =
                    search.highlighted.saturating_add_signed(step).min(search.found.len().saturating_sub(1));
            }
            (Msg::Take(place), Some(search)) => {
                let Some(turn) = search.found.get(place.unwrap_or(search.highlighted)) else { return false };
                ctx.link().send_message(Msg::Step(turn.index));
                // So that the next key starts a new search.
                let field = self.field.cast::<HtmlInputElement>();
                dom::soon(move || field.iter().for_each(HtmlInputElement::select));
            }
            (Msg::Step(index), search) => {
                *search = None;
                self.current_row.iter().for_each(|(row, _)| row.let_go());
                (index < pick.count).then(|| props.on_pick.emit(pick.turn(index)));
            }
            (Msg::Close, search) => *search = None,
            (Msg::Open | Msg::SearchOn | Msg::Take(_), _) => return false,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let (props, link, is_open) = (ctx.props(), ctx.link(), self.search.is_some());
        let Some(pick) = props.pick() else { return Html::default() };
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = match event.key().as_str() {
                "ArrowDown" => Msg::Highlight(1),
                "ArrowUp" => Msg::Highlight(-1),
                "Enter" => Msg::Take(None),
                "Escape" if is_open => Msg::Close,
                _ => return None,
            };
            event.prevent_default();
            Some(message)
        });
        let typed = self.search.as_ref().and_then(|search| search.typed.clone());
        let highlighted =
            self.search.as_ref().filter(|search| !search.found.is_empty()).map(|search| search.highlighted);
        let step = |index| link.callback(move |_| Msg::Step(index));
        html! {
            <div class="row-picker" role="group" aria-label={props.title.to_string()}>
                <label>
                    <span>{ pick.noun }</span>
                    <input ref={&self.field} class="input select" role="combobox" value={typed.unwrap_or_else(|| pick.turn(props.picked).name)}
                        aria-expanded={is_open.to_string()} aria-controls={is_open.then_some("found")} aria-autocomplete="list"
                        aria-activedescendant={highlighted.map(|place| format!("found-{place}"))}
                        placeholder="Type a name" maxlength="200" autocomplete="off" autocapitalize="off" spellcheck="false" {onkeydown}
                        oninput={link.callback(|event: InputEvent| Msg::Type(dom::value(&event)))}
                        onclick={link.callback(|_| Msg::Open)} onblur={link.callback(|_| Msg::Close)} />
                </label>
                { stepper(&pick.noun.to_lowercase(), props.picked, pick.count, step) }
                if let Some(search) = &self.search { { self.view_list(ctx, pick, search) } }
            </div>
        }
    }

    fn rendered(&mut self, ctx: &Context<Self>, _: bool) {
        let props = ctx.props();
        let Some(pick) = props.pick() else { return };
        self.list.cast().zip(self.field.cast::<Element>()).map(|(list, field)| dom::place_picks(&list, &field));
        let followed = self.current_row.as_ref().and_then(|(row, _)| row.get());
        let followed = followed.and_then(|(table, row)| pick.of_row(table, row));
        let turn = pick.turn(followed.unwrap_or(props.picked));
        // A row that has moved or been renamed is noted afresh, or each drawing would have to seek it.
        if props.path.first().map_or(followed.is_some(), |noted| *noted != turn) {
            props.on_pick.emit(turn);
        }
    }
}

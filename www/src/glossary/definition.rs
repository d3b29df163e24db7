//! The card that a term opens in place. There is one for the whole page.

use basel_workbench::internal::teaching::glossary::{Term, term};
use gloo::events::EventListener;
use gloo::utils::{body, document};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{address, example_link, other_spellings};
use crate::dom;
use crate::widgets::{Go, Icon, icon_button};

pub struct Definition {
    /// With the link that it was opened from.
    open: Option<(&'static Term, HtmlElement)>,
    card: NodeRef,
    _listeners: [EventListener; 7],
}

pub enum Msg {
    Toggle(HtmlElement),
    /// Hands the focus back.
    Close,
    /// The user has gone elsewhere.
    Drop,
    Place,
}

fn link_in(event: &Event) -> Option<HtmlElement> {
    dom::closest(event, ".term")?.dyn_into().ok()
}

fn clicked(event: &MouseEvent) -> Option<Msg> {
    // These ask for the glossary in another tab or window.
    let link = link_in(event).filter(|_| !(event.ctrl_key() || event.meta_key() || event.shift_key()))?;
    event.prevent_default();
    Some(Msg::Toggle(link))
}

/// Arrows go from term to term in one text, and F1 from a field to the first term of its help.
fn keyed(event: &KeyboardEvent) -> Option<()> {
    if event.default_prevented() || event.alt_key() {
        return None;
    }
    if event.key() == "F1" {
        let notes = dom::closest(event, "[aria-describedby]")?.get_attribute("aria-describedby")?;
        let mut terms = notes.split(' ').filter_map(|id| document().get_element_by_id(id));
        terms.find_map(|note| dom::all(&note, ".term").into_iter().find(|link| link.offset_width() > 0))?.focus().ok();
    } else {
        dom::rove(&dom::all(&link_in(event)?.parent_element()?, ".term"), &event.key(), ["ArrowLeft", "ArrowRight"])?;
    }
    event.prevent_default();
    Some(())
}

/// The card stands at the end of the page, so Tab out of it goes back to its term.
fn leaves(event: KeyboardEvent) -> Option<Msg> {
    let stops = dom::all(&dom::closest(&event, ".definition")?, "a, button");
    let at = stops.iter().position(|stop| Some(stop) == dom::focused().as_ref());
    let is_at_end = if event.shift_key() { at.unwrap_or(0) == 0 } else { at.map(|at| at + 1) == Some(stops.len()) };
    (event.key() == "Escape" || (event.key() == "Tab" && is_at_end)).then(|| event.prevent_default())?;
    Some(Msg::Close)
}

impl Component for Definition {
    type Message = Msg;
    type Properties = ();

    fn create(ctx: &Context<Self>) -> Self {
        let (send, on) = (ctx.link().clone(), |name, pick: fn(&Event) -> Option<Msg>| {
            let link = ctx.link().clone();
            dom::capture(name, move |event| link.send_message_batch(Vec::from_iter(pick(event))))
        });
        let listeners = [
            dom::intercept("click", move |event| send.send_message_batch(Vec::from_iter(clicked(event)))),
            dom::intercept("keydown", |event| keyed(event).unwrap_or_default()),
            on("pointerdown", |event| dom::closest(event, ".definition, .term").is_none().then_some(Msg::Drop)),
            on("keydown", |event| Go::by_key(event.dyn_ref()?).map(|_| Msg::Close)),
            on("hashchange", |_| Some(Msg::Drop)),
            on("scroll", |_| Some(Msg::Place)),
            on("resize", |_| Some(Msg::Place)),
        ];
        Self { open: None, card: NodeRef::default(), _listeners: listeners }
    }

    fn update(&mut self, _: &Context<Self>, message: Msg) -> bool {
        let was_open = self.open.is_some();
        match message {
            Msg::Toggle(link) if self.open.as_ref().is_none_or(|(_, open)| *open != link) => {
                self.open = link.get_attribute("data-term").and_then(|id| term(&id)).zip(Some(link));
            }
            Msg::Toggle(_) | Msg::Close => self.open.take().iter().for_each(|(_, link)| dom::focus_in_place(link)),
            Msg::Drop => self.open = None,
            Msg::Place => drop(self.open.take_if(|(_, link)| !link.is_connected())),
        }
        was_open || self.open.is_some()
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let Some((term, link)) = &self.open else { return Html::default() };
        let card = html! {
            <div ref={&self.card} class="definition" role="dialog" aria-label={term.name.as_str()} aria-describedby="definition"
                tabindex="-1" onkeydown={ctx.link().batch_callback(leaves)}>
                <strong>{ &term.name }</strong>
                { other_spellings(term) }
                <p id="definition">{ &term.meaning }</p>
                <p class="term-links">{ example_link(term) }<a href={address(term)}>{ "Glossary" }</a></p>
                { icon_button(Icon::Close, "Close the definition", "Esc", false, ctx.link().callback(|_| Msg::Close)) }
            </div>
        };
        // Outside an open dialog, nothing can be pressed.
        create_portal(card, link.closest("dialog").ok().flatten().unwrap_or_else(|| body().into()))
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(((_, link), card)) = self.open.as_ref().zip(self.card.cast::<HtmlElement>()) {
            dom::drop_down(&card, link);
            if !card.contains(dom::focused().as_deref().map(|focused| &**focused)) {
                dom::focus_in_place(&card);
            }
        }
    }
}

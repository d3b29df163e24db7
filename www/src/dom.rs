//! Small helpers over the browser's own interfaces.

use std::pin::pin;
use std::task::{Context, Waker};

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, FocusOptions, HtmlElement, Node};
use yew::Callback;

/// An event handler that calls `then` only if `pick` finds something in the event.
pub fn when<E: 'static, T: 'static>(then: &Callback<T>, pick: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
    let then = then.clone();
    Callback::from(move |event| pick(event).into_iter().for_each(|found| then.emit(found)))
}

pub fn focus(element: &HtmlElement) {
    element.focus().ok();
}

pub fn focus_id(id: &str) {
    document().get_element_by_id(id).as_ref().and_then(JsCast::dyn_ref).map(focus);
}

pub fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    element.focus_with_options(&options).ok();
}

pub fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok()
}

pub fn focus_unless_taken(element: &HtmlElement) {
    if focused() == document().body() {
        focus(element);
    }
}

/// Runs once the current event and its rendering are over.
pub fn soon(task: impl FnOnce() + 'static) {
    gloo::timers::callback::Timeout::new(0, task).forget();
}

pub fn all(root: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(nodes) = root.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.item(index)?.dyn_into().ok()).collect()
}

pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn is_within(event: &Event, element: &Element) -> bool {
    element.contains(event.target().as_ref().and_then(JsCast::dyn_ref::<Node>))
}

/// Moves the focus among `items` as the key asks, and says to which.
pub fn rove(items: &[HtmlElement], key: &str, [back, forward]: [&str; 2]) -> Option<usize> {
    let last = items.len().checked_sub(1)?;
    let current = focused().and_then(|focused| items.iter().position(|item| *item == focused)).unwrap_or(0);
    let next = match key {
        "Home" => 0,
        "End" => last,
        _ if key == back => current.checked_sub(1).unwrap_or(last),
        _ if key == forward => (current + 1) % items.len(),
        _ => return None,
    };
    focus(items.get(next)?);
    Some(next)
}

/// Places a fixed list below its anchor, or above if there is more room there, and keeps it on the screen.
pub fn drop_down(list: &HtmlElement, anchor: &Element) {
    let size = |length: Result<wasm_bindgen::JsValue, _>| length.ok().and_then(|px| px.as_f64()).unwrap_or(0.0);
    let (width, height) = (size(window().inner_width()), size(window().inner_height()));
    let anchor = anchor.get_bounding_client_rect();
    let left = anchor.left().min(width - f64::from(list.offset_width()) - 8.0).max(8.0);
    let (above, below) = (anchor.top() - 10.0, height - anchor.bottom() - 10.0);
    let vertical = if below >= f64::from(list.scroll_height()).min(220.0) || below >= above {
        format!("top:{}px;max-height:{below}px", anchor.bottom() + 2.0)
    } else {
        format!("bottom:{}px;max-height:{above}px", height - anchor.top() + 2.0)
    };
    list.style().set_css_text(&format!("left:{left}px;{vertical}"));
}

/// Drops a pick list from its field, with the highlighted item in sight.
pub fn place_picks(list: &HtmlElement, field: &Element) -> Option<()> {
    drop_down(list, field);
    let item = all(list, "[aria-selected=true]").pop()?;
    let lowest = item.offset_top() + item.offset_height() + 4 - list.client_height();
    list.set_scroll_top(list.scroll_top().max(lowest).min(item.offset_top() - 4));
    Some(())
}

pub fn matches(media: &str) -> bool {
    window().match_media(media).ok().flatten().is_some_and(|list| list.matches())
}

/// Listens on the window, with the right to prevent the browser's own action.
pub fn intercept<E: JsCast>(name: &'static str, handle: impl FnMut(&E) + 'static) -> EventListener {
    listen(name, EventListenerPhase::Bubble, handle)
}

/// As `intercept`, but before any element hears of the event.
pub fn capture<E: JsCast>(name: &'static str, handle: impl FnMut(&E) + 'static) -> EventListener {
    listen(name, EventListenerPhase::Capture, handle)
}

fn listen<E: JsCast>(
    name: &'static str,
    phase: EventListenerPhase,
    mut handle: impl FnMut(&E) + 'static,
) -> EventListener {
    let options = EventListenerOptions { phase, passive: false };
    EventListener::new_with_options(&window(), name, options, move |event| {
        event.dyn_ref().into_iter().for_each(&mut handle)
    })
}

/// Works off every message and drawing that is waiting. Never call it from within one.
pub fn finish_drawing() {
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// After a slow drawing Yew pauses, and the next keystroke of a fast typist would land in the cell just left.
pub fn draw_before_next_event() -> [EventListener; 5] {
    ["keydown", "input", "mousedown", "paste", "cut"].map(|name| {
        // An event sent by a script can arrive in the middle of a drawing.
        intercept(name, |event: &Event| {
            if event.is_trusted() {
                finish_drawing();
            }
        })
    })
}

/// A declaration of the engine as a property, which is compared by its address.
pub struct Declared<T: 'static>(pub &'static T);

impl<T> Clone for Declared<T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T> PartialEq for Declared<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> std::ops::Deref for Declared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}

pub fn value(event: &Event) -> String {
    event.target().and_then(|field| js_sys::Reflect::get(&field, &"value".into()).ok()?.as_string()).unwrap_or_default()
}

pub fn carries_files(event: &web_sys::DragEvent) -> bool {
    event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

pub fn dropped_file(event: &web_sys::DragEvent) -> Option<web_sys::File> {
    event.data_transfer()?.files()?.get(0)
}

pub fn chosen_file(event: &Event) -> Option<web_sys::File> {
    let input: web_sys::HtmlInputElement = event.target()?.dyn_into().ok()?;
    let file = input.files()?.get(0)?;
    // Or choosing the same file again would go unnoticed.
    input.set_value("");
    Some(file)
}

pub fn scroll_to(id: &str) {
    document().get_element_by_id(id).iter().for_each(Element::scroll_into_view);
}

/// Scrolls to a part of the page, from which Tab then goes on. It takes the focus for this once only.
pub fn jump_to(id: &str) {
    let Some(part) = document().get_element_by_id(id).map(JsCast::unchecked_into::<HtmlElement>) else { return };
    part.scroll_into_view();
    part.set_tab_index(-1);
    focus_in_place(&part);
    part.remove_attribute("tabindex").ok();
}

/// Where a worker's script is. The page says so, since the build renames such files or puts them into the page.
pub fn worker_address(name: &str) -> Option<String> {
    document().query_selector(&format!("meta[name='{name}-worker']")).ok()??.get_attribute("content")
}

/// A class on the root, where `:root:has()` would have the whole page restyled on each change within it.
pub fn mark_page(class: &str, is_on: bool) {
    gloo::utils::document_element().class_list().toggle_with_force(class, is_on).ok();
}

/// On a first visit the page starts with a part of the program. Calling for more would hold it up until the rest is in.
pub fn has_whole_program() -> bool {
    !gloo::utils::document_element().has_attribute("data-starting")
}

//! The slider itself. It stands above the tabs, so that any picture can be watched while it moves.

use std::rc::Rc;

use basel_workbench::internal::what_if::{Dial, step_for};
use basel_workbench::{Decimal, Report};
use yew::prelude::*;

use super::{SLIDER, open};
use crate::document::Command;
use crate::dom;
use crate::results::state::Action;
use crate::slider::{Editing, place_of};
use crate::widgets::{Icon, icon_button};

#[derive(Properties)]
pub struct Props {
    pub report: Rc<Report>,
    pub send: Callback<Action>,
    /// The plot has no use without its slider.
    pub is_needed: bool,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report) && self.is_needed == other.is_needed
    }
}

#[component]
pub fn Strip(Props { report, send, is_needed }: &Props) -> Html {
    let editing = use_context::<Editing>();
    let slider = editing.as_ref().and_then(|editing| editing.slider.clone());
    let show_plot = open(send, SLIDER);
    use_effect_with(slider.clone().filter(|slider| slider.asks_for_plot), move |asking| {
        if asking.is_some() {
            show_plot.emit(());
            dom::soon(|| dom::focus_id("slider"));
        }
    });
    let Some((editing, slider)) = editing.zip(slider) else { return Html::default() };
    let Some(dial) = Dial::new(&slider.knob, &editing.case, report) else { return Html::default() };
    let [from, to] = slider.ends(&dial, &editing.case);
    let step = step_for(to - from, 200).max(if dial.is_whole { Decimal::ONE } else { Decimal::ZERO });
    // The browser counts steps, so that no value passes through floating point.
    let steps = |value: Decimal| value.checked_div(step).unwrap_or_default().normalize();
    let oninput = dom::when(&editing.on_command, {
        let dial = dial.clone();
        move |event: InputEvent| {
            let (dial, value) = (dial.clone(), dom::value(&event).parse::<Decimal>().ok()?.checked_mul(step)?);
            Some(Command::keystroke(place_of(&dial.knob), move |case| dial.set(case, value)))
        }
    });
    let (knob, start) = (dial.knob.clone(), slider.start(&editing.case).to_owned());
    let is_moved = knob.entered(&editing.case) != start;
    let shown = dial.value.map_or_else(|| "not set".to_owned(), |value| dial.show(value));
    html! {
        <div class="slider">
            <label for="slider" title={dial.label.clone()}>{ &dial.label }</label>
            <input id="slider" type="range" min={steps(from).ceil().to_string()} max={steps(to).floor().to_string()}
                value={steps(dial.value.unwrap_or(from)).round().to_string()} aria-valuetext={shown.clone()} {oninput}
                onpointerup={editing.on_command.reform(|_| Command::EndTyping)} onblur={editing.on_command.reform(|_| Command::EndTyping)} />
            <span class="slider-value" aria-hidden="true">{ shown }</span>
            { icon_button(Icon::Undo, "Back to where it started", "", !is_moved, editing.edit(move |case| knob.write(case, &start))) }
            if !*is_needed { { icon_button(Icon::Close, "Take the slider off", "", false, editing.put.reform(|_| None)) } }
        </div>
    }
}

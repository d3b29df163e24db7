//! The step above the inputs, with the way to the others.

use std::rc::Rc;

use basel_workbench::internal::teaching::lessons;
use basel_workbench::{Case, Report};
use yew::prelude::*;

use super::pointer::Pointer;
use super::{Guide, words};
use crate::dom;
use crate::route::Route;
use crate::widgets::{Go, sequence};

#[derive(Properties)]
pub struct Props {
    pub guide: Guide,
    pub case: Rc<Case>,
    pub report: Rc<Report>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.guide == other.guide && Rc::ptr_eq(&self.report, &other.report)
    }
}

#[component]
pub fn Panel(Props { guide, case, report }: &Props) -> Html {
    let (at, node) = (&guide.at, use_node_ref());
    // The arrows work from the start, and go on working when the button that had the focus is gone.
    use_effect_with((at.clone(), node.clone()), |(_, node)| {
        if dom::focused() == gloo::utils::document().body() {
            node.cast().as_ref().map(dom::focus_in_place);
        }
    });
    let onkeydown = dom::when(&guide.on_step, |event: KeyboardEvent| {
        let go = Go::by_key(&event).filter(|_| dom::closest(&event, ".term, .menu-list").is_none())?;
        event.prevent_default();
        Some(go)
    });
    let following = lessons().iter().skip_while(|lesson| lesson.id != at.lesson.id).nth(1);
    html! {
        <section ref={node} class="lesson" aria-label="Lesson" tabindex="-1" {onkeydown}>
            { sequence("step", at.index, &at.titles(), &guide.on_step) }
            <div class="lesson-body">
                { words(guide, case, report) }
                if at.index + 1 == at.lesson.steps.len() {
                    <p class="lesson-end">
                        if let Some(lesson) = following {
                            <a href={Route::Lesson(lesson.id.to_owned(), 0).href()}>{ "Next lesson: " }{ &lesson.title }</a>
                        }
                        <a href={Route::Gallery.href()}>{ "All lessons" }</a>
                    </p>
                }
            </div>
            <Pointer at={at.clone()} />
        </section>
    }
}

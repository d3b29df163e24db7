//! The lessons, for the gallery.

use basel_workbench::internal::teaching::lessons;
use yew::prelude::*;

use crate::route::Route;
use crate::widgets::counted;

#[component]
pub fn Shelf() -> Html {
    html! {
        <section class="lessons" aria-labelledby="lessons">
            <h2 id="lessons">{ "Lessons" }</h2>
            <ul class="panel">
                for lesson in lessons() {
                    <li>
                        <a href={Route::Lesson(lesson.id.to_owned(), 0).href()}>
                            <strong>{ &lesson.title }</strong>
                            <small>{ counted(lesson.steps.len(), "step") }</small>
                            <span>{ &lesson.about }</span>
                        </a>
                    </li>
                }
            </ul>
        </section>
    }
}

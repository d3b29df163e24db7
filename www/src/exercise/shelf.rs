//! The built-in exercises, for the gallery.

use basel_workbench::internal::exercise::built_in;
use yew::prelude::*;

use crate::route::Route;
use crate::widgets::counted;

#[component]
pub fn Shelf() -> Html {
    html! {
        <section id="exercise-list" class="exercise-shelf" aria-labelledby="exercises">
            <div>
                <h2 id="exercises">{ "Exercises" }</h2>
                <p class="soft">{ "Find the figures yourself. To set your own, open any case and choose Case › Make an exercise." }</p>
            </div>
            <ul>
                for (id, exercise) in built_in() {
                    <li>
                        <a class="panel" href={Route::Exercise(id.to_owned()).href()}>
                            <strong>{ &exercise.title }</strong>
                            <span>{ counted(exercise.questions.len(), "question") }</span>
                        </a>
                    </li>
                }
            </ul>
        </section>
    }
}

//! The finished exercise: its link, a preview and the answer key.

use basel_workbench::internal::exercise::Exercise;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::address::Address;
use super::key::Key;
use super::numbered;
use crate::dom;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub address: Address,
    pub exercise: Exercise,
}

/// What the trainer should know of the variation, going by a few seeds.
fn caution(exercise: &Exercise) -> Option<String> {
    let seeds = if exercise.variation > 0 { &["", "1", "2"][..] } else { return None };
    let Ok(papers) = seeds.iter().map(|seed| exercise.paper(seed)).collect::<Result<Vec<_>, _>>() else {
        return Some(
            "This case does not stay valid when its amounts vary. Go back, and give all students the same.".into(),
        );
    };
    let is_fixed = |index: &usize| !papers.windows(2).any(|pair| pair[0].differs(*index, &pair[1]));
    let fixed: Vec<_> = (0..exercise.questions.len()).filter(is_fixed).collect();
    (!fixed.is_empty())
        .then(|| format!("Only amounts vary, so students may all get the same answer to {}.", numbered(&fixed)))
}

async fn copy(text: &str) -> bool {
    let clipboard = gloo::utils::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

#[component]
pub fn Handout(Props { address, exercise }: &Props) -> Html {
    let caution = use_memo(exercise.clone(), caution);
    let (field, copied) = (use_node_ref(), use_state(|| None));
    use_effect_with((), |()| dom::focus_id("handout-copy"));
    let onclick = {
        let (field, copied, link) = (field.clone(), copied.setter(), address.link());
        move |_| {
            field.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select);
            let (copied, link) = (copied.clone(), link.clone());
            spawn_local(async move { copied.set(Some(copy(&link).await)) });
        }
    };
    let outcome =
        copied.map(|is_copied| if is_copied { "Copied." } else { "The browser would not copy it. Press Ctrl+C." });
    html! {
        <>
            <div class="handout-link">
                <label class="field">
                    <span>{ "Link for the class" }</span>
                    <input ref={field} class="input" readonly=true value={address.link()} />
                </label>
                <button id="handout-copy" class="button primary" {onclick}>{ "Copy link" }</button>
                <a class="button" href={address.route().href()} target="_blank">{ "Preview in a new tab" }</a>
            </div>
            <p class="soft">
                <strong role="status">{ outcome }</strong>
                { " The link holds the whole case, and is stored on no server. A student can calculate the answers from it, \
                   so use it for practice and not for an exam." }
            </p>
            if let Some(caution) = &*caution { <p class="notice warning">{ caution }</p> }
            <Key address={address.clone()} exercise={exercise.clone()} />
        </>
    }
}

use basel_workbench::internal::limits::count as grouped;
use yew::prelude::*;

/// Steps through `count` things. An `index` of `count` stands for one that is about to be added.
pub fn stepper(noun: &str, index: usize, count: usize, go_to: impl Fn(usize) -> Callback<MouseEvent>) -> Html {
    let button = |way: &str, sign: &str, to: usize| step_button(&format!("{way} {noun}"), sign, to == index, go_to(to));
    let place = if index < count { format!("{} of {}", grouped(index + 1), grouped(count)) } else { "New".to_owned() };
    html! {
        <div class="stepper">
            { button("Previous", "‹", index.saturating_sub(1)) }
            <span aria-live="polite">{ place }</span>
            { button("Next", "›", if index + 1 < count { index + 1 } else { index }) }
        </div>
    }
}

/// A disabled button would lose the focus, so this one only says that it is.
pub fn step_button(label: &str, sign: &str, leads_nowhere: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="tool" aria-label={label.to_owned()} title={label.to_owned()}
            aria-disabled={leads_nowhere.to_string()} {onclick}>{ sign }</button>
    }
}

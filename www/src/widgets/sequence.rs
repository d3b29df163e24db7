//! The way through a lesson's steps or a presentation's slides.

use yew::prelude::*;

use super::Menu;

#[derive(Clone, Copy, PartialEq)]
pub enum Go {
    Back,
    Next,
    To(usize),
    /// Sets the present one up anew.
    Again,
}

impl Go {
    /// A presenter's remote control sends Page Up and Page Down.
    pub fn by_key(event: &KeyboardEvent) -> Option<Self> {
        if event.alt_key() || event.ctrl_key() || event.meta_key() || event.shift_key() {
            return None;
        }
        match event.key().as_str() {
            "ArrowLeft" | "PageUp" => Some(Self::Back),
            "ArrowRight" | "PageDown" => Some(Self::Next),
            "Home" => Some(Self::To(0)),
            "End" => Some(Self::To(usize::MAX)),
            _ => None,
        }
    }

    /// Where it leads, if anywhere.
    pub fn leads(self, index: usize, count: usize) -> Option<usize> {
        let wish = match self {
            Self::Again => return Some(index),
            Self::Back => index.saturating_sub(1),
            Self::Next => index + 1,
            Self::To(wish) => wish,
        };
        Some(wish.min(count.checked_sub(1)?)).filter(|to| *to != index)
    }
}

/// `noun` is "step" or "slide".
pub fn sequence(noun: &str, index: usize, titles: &[&str], on_go: &Callback<Go>) -> Html {
    // A disabled button would lose the focus, so these only say that they are.
    let button = |go: Go, label: &str, tone: &'static str| {
        let leads_nowhere = go.leads(index, titles.len()).is_none().to_string();
        html! { <button class={classes!("button", tone)} aria-disabled={leads_nowhere} onclick={on_go.reform(move |_| go)}>{ label }</button> }
    };
    html! {
        <nav class="sequence" aria-label={format!("All {noun}s")} style={format!("--done:{}%", 100 * (index + 1) / titles.len().max(1))}>
            <Menu label={format!("{} of {}", index + 1, titles.len())} quiet=true>
                for (own, title) in titles.iter().enumerate() {
                    <button class="menu-item" role="menuitem" aria-current={(own == index).to_string()} onclick={on_go.reform(move |_| Go::To(own))}>
                        <span class="soft">{ own + 1 }</span>{ title }
                    </button>
                }
            </Menu>
            { button(Go::Back, "Back", "") }
            { button(Go::Next, "Next", "primary") }
        </nav>
    }
}

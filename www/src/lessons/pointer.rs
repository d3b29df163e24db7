//! Marks what a step points at. It does so by a style sheet, since cells and figures are redrawn without its knowledge.

use std::rc::Rc;

use basel_workbench::internal::teaching::Input;
use gloo::timers::callback::Timeout;
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

use super::Bookmark;
use crate::dom;
use crate::results::scroll_to;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub at: Rc<Bookmark>,
}

fn selector(input: &Input) -> String {
    match input {
        Input::Rules => "#rules".to_owned(),
        Input::Setting(name) => format!("#setting-{name}"),
        Input::Cell { table, index, column } => format!(
            "[aria-labelledby='table-{table}'] :is([data-row='{index}'][data-column='{column}'], \
             .form[data-row='{index}'] #field-{column})"
        ),
    }
}

#[component]
pub fn Pointer(Props { at }: &Props) -> Html {
    let step = at.step;
    let input = step.input.as_ref().map(selector);
    let figure = step.show.figure.as_ref().map(|key| format!(".results [data-figure={key:?}]:not(.step-text *)"));
    let picture = step.show.picture.as_ref().map(|title| format!(".exhibit[aria-label={title:?}]"));

    // On a phone, only the last of these stays in view: the effect of a change, or else the input.
    let mut targets = [input.clone(), picture.clone()];
    if step.to.is_none() {
        targets.reverse();
    }
    use_effect_with(at.clone(), |_| {
        // Once the step's table and tab are open.
        let turn = Timeout::new(50, move || {
            let root = gloo::utils::document_element();
            targets
                .iter()
                .flatten()
                .filter_map(|target| dom::all(&root, target).pop())
                .for_each(|target| scroll_to(&target));
        });
        move || drop(turn)
    });
    let rule = |selector: Option<String>, look: &str| selector.map(|selector| format!("{selector}{{{look}}}"));
    let rules = [
        rule(
            input,
            "outline:var(--pointer)!important;outline-offset:-1px;background-color:var(--pointer-fill)!important",
        ),
        rule(figure, "outline:var(--pointer)!important;outline-offset:-1px"),
        rule(picture, "--frame:var(--third)"),
    ];
    use_effect_with(rules.into_iter().flatten().collect::<String>(), |rules| {
        adopt(rules).ok();
        || drop(adopt(""))
    });
    Html::default()
}

/// The content security policy forbids a style element, but not a sheet that the program constructs.
fn adopt(rules: &str) -> Result<bool, JsValue> {
    let function = |of: &JsValue, name: &str| Reflect::get(of, &name.into())?.dyn_into::<Function>();
    let sheet = Reflect::construct(&function(&gloo::utils::window(), "CSSStyleSheet")?, &Array::new())?;
    function(&sheet, "replaceSync")?.call1(&sheet, &rules.into())?;
    Reflect::set(&gloo::utils::document(), &"adoptedStyleSheets".into(), &Array::of1(&sheet))
}

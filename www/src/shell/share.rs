use std::rc::Rc;

use basel_workbench::Case;
use basel_workbench::internal::case::link;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::route::Route;
use crate::widgets::Dialog;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub case: Rc<Case>,
    /// Set for an unchanged example or step of a lesson, whose own address is shorter.
    pub route: Option<Route>,
    pub on_download: Callback<MouseEvent>,
    pub on_close: Callback<()>,
}

#[component]
pub fn ShareDialog(props: &Props) -> Html {
    let address = use_memo((props.case.clone(), props.route.clone()), |(case, route)| {
        let route = route.clone().map_or_else(|| link::encode(case).map(Route::Shared), Ok)?;
        let here = gloo::utils::window().location().href().unwrap_or_default();
        Ok::<_, basel_workbench::Error>(format!("{}{}", here.split('#').next().unwrap_or_default(), route.href()))
    });
    let (field, outcome) = (use_node_ref(), use_state(|| ""));
    let copy = {
        let (field, outcome) = (field.clone(), outcome.setter());
        move |_| {
            let (Some(field), outcome) = (field.cast::<HtmlInputElement>(), outcome.clone()) else { return };
            field.select();
            spawn_local(async move {
                // A page served without HTTPS has no clipboard.
                let clipboard = Some(gloo::utils::window().navigator().clipboard()).filter(|c| !c.is_undefined());
                outcome.set(match clipboard {
                    Some(clipboard) if JsFuture::from(clipboard.write_text(&field.value())).await.is_ok() => "Copied.",
                    _ => "The browser would not copy it. It is selected, for you to copy.",
                });
            });
        }
    };
    let actions = html! {
        <>
            <p class="soft dialog-outcome" role="status">{ *outcome }</p>
            <button class={classes!("button", address.is_err().then_some("primary"))} onclick={&props.on_download}>{ "Save case file" }</button>
            if address.is_ok() { <button class="button primary" onclick={copy}>{ "Copy link" }</button> }
        </>
    };
    html! {
        <Dialog title="Share this case" on_close={&props.on_close} actions={Some(actions)}>
            { match &*address {
                Ok(address) => html! {
                    <>
                        <input ref={field} class="input" aria-label="Link" readonly=true value={address.clone()} />
                        <p class="soft">{ match props.route {
                            Some(Route::Lesson(..)) => "The link opens this step of the lesson.",
                            Some(_) => "The link opens this example.",
                            None => "The link holds the whole case as it is now. It is stored on no server, \
                                     but anyone who has the link can read every cell.",
                        } }</p>
                    </>
                },
                Err(why) => html! { <p class="notice warning">{ why.to_string() }</p> },
            } }
        </Dialog>
    }
}

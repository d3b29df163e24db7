use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Bin,
    Close,
    Copy,
    Down,
    Download,
    Link,
    Lock,
    Moon,
    More,
    Plus,
    Power,
    Redo,
    Search,
    Slider,
    Sun,
    Tick,
    Undo,
    Upload,
}

impl Icon {
    pub fn html(self) -> Html {
        let path = match self {
            Self::Bin => "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9M6.7 7v4M9.3 7v4",
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Copy => "M5.5 5.5h8v8h-8zM10.5 2.5h-8v8",
            Self::Down => "M4.5 6.5L8 10l3.5-3.5",
            Self::Download => "M8 2.5v8M5 7.5l3 3 3-3M2.5 10.5v3h11v-3",
            Self::Link => "M6.5 11.5H5a3.5 3.5 0 010-7h1.5M9.5 4.5H11a3.5 3.5 0 010 7H9.5M5.5 8h5",
            Self::Lock => "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 015 0v2.5",
            Self::Moon => "M13.5 9.5A5.8 5.8 0 116.5 2.5a5 5 0 007 7z",
            Self::More => "M3 7.7v.6M8 7.7v.6M13 7.7v.6",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Power => "M8 2v6M5 4.2a5 5 0 106 0",
            Self::Slider => "M1.5 8h6M12.5 8h2M10 5.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5z",
            Self::Redo => "M10.5 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9",
            Self::Search => "M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zM10.3 10.3l3.2 3.2",
            Self::Upload => "M8 10.5v-8M5 5.5l3-3 3 3M2.5 10.5v3h11v-3",
            Self::Sun => {
                "M8 5.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5zM8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7"
            }
            Self::Tick => "M3 8.5l3.2 3.2L13 4.5",
            Self::Undo => "M5.5 3l-3 3 3 3M3 6h6.5a3.5 3.5 0 010 7H7",
        };
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}

/// A button that shows only its icon. `keys` is its shortcut, if it has one.
pub fn icon_button(icon: Icon, label: &str, keys: &str, disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    let title = if keys.is_empty() { label.to_owned() } else { format!("{label} ({keys})") };
    html! {
        <button class="button quiet square" aria-label={label.to_owned()} {title} {disabled} {onclick}>{ icon.html() }</button>
    }
}

//! Where the user is, as the address's fragment says. A fragment never reaches a server.

#[derive(Clone, Debug, PartialEq)]
pub enum Route {
    Gallery,
    Example(String),
    /// An empty case for this calculator.
    New(String),
    Saved(String),
    /// A whole case, compressed.
    Shared(String),
    /// A built-in exercise's id, or a whole exercise, compressed.
    Exercise(String),
    /// With the index of a step.
    Lesson(String, usize),
    /// With the id of a term, or whole.
    Glossary(Option<String>),
    Unknown(String),
}

impl Route {
    pub fn parse(fragment: &str) -> Self {
        let path = fragment.trim_start_matches('#').trim_matches('/');
        match path.split_once('/').unwrap_or((path, "")) {
            ("" | "examples" | "cases" | "exercises" | "lessons", "") => Self::Gallery,
            ("examples", id) => Self::Example(id.to_owned()),
            ("new", id) => Self::New(id.to_owned()),
            ("cases", id) => Self::Saved(id.to_owned()),
            ("shared", text) => Self::Shared(text.to_owned()),
            ("exercises", address) => Self::Exercise(address.to_owned()),
            ("lessons", place) => {
                let (id, number) = place.split_once('/').unwrap_or((place, "1"));
                let step = |number: usize| Self::Lesson(id.to_owned(), number.saturating_sub(1));
                number.parse().map_or_else(|_| Self::Unknown(path.to_owned()), step)
            }
            ("glossary", id) => Self::Glossary((!id.is_empty()).then(|| id.to_owned())),
            _ => Self::Unknown(path.to_owned()),
        }
    }

    pub fn current() -> Self {
        Self::parse(&gloo::utils::window().location().hash().unwrap_or_default())
    }

    pub fn go(&self) {
        gloo::utils::window().location().set_hash(&self.href()).ok();
    }

    /// Changes the address of the page on show, without a step in the browser's history.
    pub fn replace(&self) {
        gloo::utils::history().replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(&self.href())).ok();
    }

    pub fn href(&self) -> String {
        match self {
            Self::Gallery => "#/".to_owned(),
            Self::Example(id) => format!("#/examples/{id}"),
            Self::New(id) => format!("#/new/{id}"),
            Self::Saved(id) => format!("#/cases/{id}"),
            Self::Shared(text) => format!("#/shared/{text}"),
            Self::Exercise(address) => format!("#/exercises/{address}"),
            Self::Lesson(id, 0) => format!("#/lessons/{id}"),
            Self::Lesson(id, index) => format!("#/lessons/{id}/{}", index + 1),
            Self::Glossary(None) => "#/glossary".to_owned(),
            Self::Glossary(Some(id)) => format!("#/glossary/{id}"),
            Self::Unknown(path) => format!("#/{path}"),
        }
    }
}

/// Notes in the browser's history how far the page is scrolled, so that Back returns to the same place.
pub fn note_scrolling() {
    let top = gloo::utils::window().scroll_y().unwrap_or(0.0);
    gloo::utils::history().replace_state(&top.into(), "").ok();
}

pub fn restore_scrolling() {
    let top = gloo::utils::history().state().ok().and_then(|state| state.as_f64());
    gloo::utils::window().scroll_to_with_x_and_y(0.0, top.unwrap_or(0.0));
}

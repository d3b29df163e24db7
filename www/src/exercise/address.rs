//! `#/exercises/EXERCISE/SEED`, and the keys under which its progress is stored.

use basel_workbench::internal::cell::name_key;

use crate::route::Route;

#[derive(Clone, PartialEq)]
pub struct Address {
    /// A built-in exercise's id, or a packed exercise.
    pub exercise: String,
    pub seed: String,
}

impl Address {
    pub fn parse(text: &str) -> Self {
        let (exercise, seed) = text.split_once('/').unwrap_or((text, ""));
        let seed = js_sys::decode_uri_component(seed).map_or_else(|_| seed.to_owned(), String::from);
        Self { exercise: exercise.to_owned(), seed: seed.trim().to_owned() }
    }

    pub fn with_seed(&self, seed: &str) -> Self {
        Self { exercise: self.exercise.clone(), seed: seed.trim().to_owned() }
    }

    pub fn is_built_in(&self) -> bool {
        !self.exercise.contains('.')
    }

    pub fn route(&self) -> Route {
        Route::Exercise(match self.seed.as_str() {
            "" => self.exercise.clone(),
            seed => format!("{}/{}", self.exercise, js_sys::encode_uri_component(seed)),
        })
    }

    /// The whole link, for handing out.
    pub fn link(&self) -> String {
        let mut link = gloo::utils::window().location().href().unwrap_or_default();
        link.truncate(link.find('#').unwrap_or(link.len()));
        link + &self.route().href()
    }

    /// Holds the seed that was last typed. A link is too long for a key, so its FNV-1a hash stands for it.
    pub fn seed_key(&self) -> String {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        if self.is_built_in() {
            return format!("exercise/{}", self.exercise);
        }
        format!("exercise/{:016x}", self.exercise.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
    }

    pub fn progress_key(&self) -> String {
        format!("{}/{}", self.seed_key(), name_key(&self.seed))
    }
}

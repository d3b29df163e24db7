//! The answer key, worked out one student at a time so that the page stays alive.

use basel_workbench::Decimal;
use basel_workbench::internal::exercise::{MOST_SEEDS, Numbers, key_page, seeds};
use basel_workbench::internal::export;
use basel_workbench::internal::figure::{Figure, Precision};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::handout::Props;
use crate::widgets::Icon;
use crate::{dom, keeping, transfer};

/// Stands for the seed where all students have the trainer's numbers.
const EVERYONE: &str = "Everyone";

struct Row {
    seed: String,
    /// Without their workings. Or why there are none.
    answers: Result<Vec<Figure>, String>,
    common_factor: Option<Decimal>,
}

#[derive(Default)]
pub struct Key {
    list: String,
    headings: Vec<String>,
    rows: Vec<Row>,
    /// The next turn, while any seed lacks its row.
    turn: Option<Timeout>,
}

pub enum Msg {
    List(String),
    Turn,
    Save,
}

impl Row {
    fn name(&self) -> &str {
        if self.seed.is_empty() { EVERYONE } else { &self.seed }
    }
}

impl Key {
    fn seeds(&self, ctx: &Context<Self>) -> Vec<&str> {
        if ctx.props().exercise.variation == 0 {
            vec![""]
        } else {
            seeds(&self.list).into_iter().take(MOST_SEEDS).collect()
        }
    }

    fn plan(&mut self, ctx: &Context<Self>, pause: u32) {
        let link = ctx.link().clone();
        let is_due = self.rows.len() < self.seeds(ctx).len();
        self.turn = is_due.then(|| Timeout::new(pause, move || link.send_message(Msg::Turn)));
    }

    fn add_row(&mut self, ctx: &Context<Self>) {
        let Some(seed) = self.seeds(ctx).get(self.rows.len()).map(|seed| (*seed).to_owned()) else { return };
        let paper = ctx.props().exercise.paper(&seed).map_err(|why| why.to_string());
        let common_factor = match &paper {
            Ok(paper) => {
                self.headings = paper.headings();
                if let Numbers::Scaled(factor) = paper.numbers { Some(factor) } else { None }
            }
            Err(_) => None,
        };
        let plain = |answer: &Figure| Figure::constant(answer.value().unwrap_or_default()).in_unit(answer.unit());
        self.rows.push(Row {
            seed,
            answers: paper.map(|paper| paper.answers.iter().map(plain).collect()),
            common_factor,
        });
    }

    fn save(&self, Props { address, exercise }: &Props) {
        let rows = self.rows.iter().map(|row| {
            (row.name(), address.with_seed(&row.seed).link(), row.answers.as_deref().map_err(String::clone))
        });
        let name = keeping::file_name(&format!("{} answer key", exercise.title)).replace(".json", ".csv");
        transfer::download(&name, "text/csv", export::csv(&[key_page(&self.headings, rows)]).as_bytes());
    }

    fn view_row(&self, ctx: &Context<Self>, row: &Row) -> Html {
        html! {
            <tr>
                <th scope="row">
                    <a href={ctx.props().address.with_seed(&row.seed).route().href()} target="_blank">{ row.name() }</a>
                    if let Some(factor) = row.common_factor { <span class="soft">{ format!(" (all amounts × {factor})") }</span> }
                </th>
                { match &row.answers {
                    Ok(answers) => html! { for answer in answers { <td class="numeric">{ answer.shown(Precision::Working) }</td> } },
                    Err(why) => html! { <td class="prose" colspan={self.headings.len().max(1).to_string()}>{ why }</td> },
                } }
            </tr>
        }
    }
}

impl Component for Key {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Self {
        let mut key = Self::default();
        key.plan(ctx, 0);
        key
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::List(list) => {
                self.list = list;
                let kept = self.rows.iter().zip(self.seeds(ctx)).take_while(|(row, seed)| row.seed == *seed).count();
                self.rows.truncate(kept);
                // Not for each letter of a name.
                self.plan(ctx, 250);
            }
            Msg::Turn => {
                self.add_row(ctx);
                self.plan(ctx, 0);
            }
            Msg::Save => self.save(ctx.props()),
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let varies = ctx.props().exercise.variation > 0;
        let state = match self.turn {
            Some(_) => format!("{} of {} done…", self.rows.len(), self.seeds(ctx).len()),
            None if seeds(&self.list).len() > MOST_SEEDS => format!("Only the first {MOST_SEEDS} students are listed."),
            None if varies && !self.rows.is_empty() => "Each name links to that student's own numbers.".to_owned(),
            None => String::new(),
        };
        html! {
            <section class={classes!("handout-key", varies.then_some("with-list"))} aria-labelledby="handout-key">
                <div class="composer-head">
                    <h3 id="handout-key">{ "Answer key" }</h3>
                    <span class="soft">{ state }</span>
                    <button class="button" disabled={self.rows.is_empty() || self.turn.is_some()} onclick={ctx.link().callback(|_| Msg::Save)}>
                        { Icon::Download.html() }{ "Save as CSV" }
                    </button>
                </div>
                if varies {
                    <label class="field">
                        <span>{ "Names or numbers, one to a line" }</span>
                        <textarea class="input" rows="8" spellcheck="false" value={self.list.clone()}
                            oninput={ctx.link().callback(|event: InputEvent| Msg::List(dom::value(&event)))} />
                    </label>
                }
                if self.rows.is_empty() {
                    <p class="composer-note">
                        { "Students type their name or number to get their own amounts. List the same ones here to see their \
                           answers. Capitals and spaces do not matter." }
                    </p>
                } else {
                    <div class="listing" role="group" aria-label="Answers" tabindex="0">
                        <table>
                            <thead><tr>
                                <th scope="col">{ "Student" }</th>
                                for heading in &self.headings { <th scope="col" class="numeric">{ heading }</th> }
                            </tr></thead>
                            <tbody>{ for self.rows.iter().map(|row| self.view_row(ctx, row)) }</tbody>
                        </table>
                    </div>
                }
            </section>
        }
    }
}

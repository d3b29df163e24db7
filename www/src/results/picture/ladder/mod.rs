//! The interest-rate ladder, one step of the method at a time.

mod frame;
mod steps;

use basel_workbench::internal::figure::{Figure, Precision};
use basel_workbench::internal::report::exhibit::{Band, Ladder};
use yew::prelude::*;

use super::canvas::written_in_full;
use crate::results::focus::select_by_arrows;
use crate::results::listing::listing;
use crate::results::state::Choice;
use crate::results::view::View;
use crate::results::workings::Home;
use steps::Step;

pub fn figures(ladder: &Ladder) -> Vec<&Figure> {
    let bands = ladder.bands.iter();
    let bands = bands.flat_map(|b| [&b.weight, &b.long, &b.short, &b.weighted_long, &b.weighted_short, &b.net]);
    let offsets = ladder.stages.iter().flat_map(|stage| &stage.offsets);
    let offsets = offsets.flat_map(|o| [&o.long, &o.short, &o.matched, &o.rate, &o.charge, &o.left]);
    let stages = ladder.stages.iter().map(|stage| &stage.charge);
    [&ladder.charge].into_iter().chain(bands).chain(stages).chain(offsets).collect()
}

pub fn draw(view: &View, ladder: &Ladder) -> Html {
    let steps = Step::all(ladder);
    // Paper cannot be stepped through, so it shows the first offsets and leaves the rest to the table.
    let current = view.chosen(Choice::Step).unwrap_or(if view.paper { 2 } else { 0 }).min(steps.len() - 1);
    let button = |(index, step): (usize, &Step)| {
        let chosen = index == current;
        html! {
            <button type="button" role="radio" aria-checked={chosen.to_string()} tabindex={if chosen { "0" } else { "-1" }}
                onclick={view.choose(Choice::Step, Some(index))}>
                <span>{ step.title() }</span>
                if let Some(stage) = step.stage() {
                    <b>{ written_in_full(&stage.charge) }</b>
                }
            </button>
        }
    };
    let band = view.chosen(Choice::Band).and_then(|index| Some((index, ladder.bands.get(index)?)));
    html! {
        <>
            if !view.paper {
                <div class="steps" role="radiogroup" aria-label="Step of the method" onkeydown={select_by_arrows}>
                    { for steps.iter().enumerate().map(button) }
                </div>
            }
            <p class="exhibit-caption">{ caption(view, &steps[current]) }</p>
            { steps[current].draw(view, ladder) }
            if let Some((index, band)) = band {
                { positions(view, index, band) }
            }
        </>
    }
}

fn caption(view: &View, step: &Step) -> Html {
    match step.stage() {
        Some(stage) => html! {
            <>
                <b>{ &stage.title }{ ": " }{ view.figure(&stage.charge, |charge| charge.shown(Precision::Brief)) }{ ". " }</b>
                if let Some(rule) = stage.charge.rule() {
                    { crate::glossary::marked(rule.why) }{ " " }<cite>{ rule.cite }</cite>
                }
            </>
        },
        None if matches!(step, Step::Positions) => html! {
            <><b>{ "Positions. " }</b>{ "Longs and shorts are sorted into time bands. Select a band to see its positions." }</>
        },
        None => html! {
            <><b>{ "Weighted. " }</b>{ "Each position is weighted by how much of its value a change in interest rates would move." }</>
        },
    }
}

/// A band's ranges, once if its scales agree.
fn ranges(band: &Band) -> String {
    let mut ranges: Vec<_> = band.ranges.iter().map(String::as_str).filter(|range| !range.is_empty()).collect();
    ranges.dedup();
    ranges.join(" / ")
}

fn positions(view: &View, index: usize, band: &Band) -> Html {
    let name = format!("Positions in band {} ({})", index + 1, ranges(band));
    let within = view.within(&format!("{name}, {}", view.owner), Home::listing(&view.owner, Some(index)));
    html! {
        <div class="band-positions">
            <div class="exhibit-head">
                <h4>{ name }</h4>
                <button type="button" class="tool" onclick={view.choose(Choice::Band, None)}>{ "Hide" }</button>
            </div>
            { listing(&within, &band.positions) }
        </div>
    }
}

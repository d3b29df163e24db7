//! The value at risk that capital rests on: over ten days, and of the whole portfolio or category by category.

use std::ops::Range;

use rust_decimal::prelude::ToPrimitive;

use super::settings::{self, HOLDING_PERIOD, VAR};
use super::typed::{Found, tell};
use crate::figure::{Figure, Gap, Precision, Unit, to_decimal, to_float};
use crate::models::measure::{CATEGORIES, Estimates, Method, Model, Part, SECTION, Shocks};
use crate::pricing::root;
use crate::report::Severity;
use crate::report::exhibit::{Body, Exhibit, Listing, Waterfall, row};
use crate::run::Run;
use crate::table::Column;

#[derive(Clone)]
pub struct TenDays<'a> {
    pub model: &'a Model,
    confidence: Figure,
    days: usize,
    /// The square root of time.
    root: Figure,
    is_scaled: bool,
    /// Their figures are added.
    pub parts: Vec<Part>,
}

pub fn root_of_time(run: &Run) -> Figure {
    root(&run.rules.get("var.holding_period")).cited(run.rules.rule("var.scaling"))
}

fn is_scaled(run: &mut Run, model: &Model) -> Result<bool, Gap> {
    let is_forbidden = run.rules.has("var.no_scaling_of_options") && model.portfolio.has_options();
    match run.choice(HOLDING_PERIOD.name)? {
        "scaled" if is_forbidden => {
            let cite = run.rules.rule("var.no_scaling_of_options").cite;
            Err(run.refuse_setting(
                HOLDING_PERIOD.name,
                format!("Options may not be scaled ({cite}). Choose “overlapping”."),
            ))
        }
        choice => Ok(choice != "overlapping" && !is_forbidden),
    }
}

pub fn adds_categories(run: &Run) -> bool {
    !run.rules.has("var.correlations") || run.peek(|row| row.choice(settings::CATEGORIES.name)) == Ok("summed")
}

/// `adds_categories`, with any fault of the setting reported.
fn is_summed(run: &mut Run) -> Result<bool, Gap> {
    let setting = &settings::CATEGORIES;
    if run.rules.has("var.correlations") {
        run.choice(setting.name)?;
    } else if run.is_set(setting.name) && run.choice(setting.name)? != "summed" {
        tell(
            run,
            Severity::Warning,
            setting,
            "These rules allow no correlations between risk categories, so they are added up.",
        );
    }
    Ok(adds_categories(run))
}

impl<'a> TenDays<'a> {
    pub fn new(run: &mut Run, model: &'a Model) -> Result<Self, Gap> {
        let days = run.rules.get("var.holding_period").value()?;
        let days = days.to_u16().filter(|whole| *whole > 0 && days.fract().is_zero()).ok_or(Gap::Undefined)?.into();
        let (is_scaled, is_summed) = (is_scaled(run, model), is_summed(run));
        let (confidence, root) = (run.rules.get("var.confidence"), root_of_time(run));
        Ok(Self { model, confidence, days, root, is_scaled: is_scaled?, parts: model.parts(run, is_summed?)? })
    }

    pub fn shocks(&self, part: Part) -> Shocks {
        self.model.shocks_of(part, if self.is_scaled { 1 } else { self.days })
    }

    fn scaled(&self, var: Figure) -> Figure {
        if self.is_scaled { var * &self.root } else { var }
    }

    fn of_part(&self, run: &mut Run, part: Part, last: usize, width: usize) -> Figure {
        let distribution = self.model.distribution(run, &self.shocks(part), last, width);
        let var = self.scaled(distribution.map_or_else(Figure::withheld, |own| own.value_at_risk(&self.confidence)));
        match part {
            Some(category) => var.named(category.label()),
            None => var,
        }
    }

    /// Of the `width` periods up to day `last`.
    pub fn of_window(&self, run: &mut Run, parts: &[Part], last: usize, width: usize) -> Figure {
        let each: Vec<_> = parts.iter().map(|part| self.of_part(run, *part, last, width)).collect();
        match &each[..] {
            [only] => only.clone(),
            _ => Figure::sum(each).named("Sum of the risk categories").cited(run.rules.rule("var.summed")),
        }
    }

    pub fn estimates(
        &self,
        run: &mut Run,
        method: Method,
        parts: &[Part],
        lasts: Range<usize>,
        width: usize,
    ) -> Result<Vec<Estimates>, Gap> {
        // All are asked for before any gap counts, so that workers get them together.
        let each =
            parts.iter().map(|part| self.model.estimates(run, method, &self.shocks(*part), lasts.clone(), width));
        each.collect::<Vec<_>>().into_iter().collect()
    }

    /// For each of `days` windows: the parts' values at risk and expected shortfalls, added, and not yet scaled.
    pub fn each(&self, estimates: &[Estimates], days: usize) -> Result<Vec<[f64; 2]>, Gap> {
        Estimates::summed(estimates, &self.confidence, days)
    }

    /// Today's holdings under the windows of the latest days.
    fn mean(&self, run: &mut Run, parts: &[Part], latest: &Figure, setting: &Column) -> Result<Figure, Gap> {
        let (model, wanted) = (self.model, run.rules.get("backtest.mean_days"));
        let most = wanted.value()?.to_usize().ok_or(Gap::Undefined)?;
        let lasts = model.windows(run, &self.shocks(None), model.window, most)?;
        let count = if lasts.len() < most {
            let message = format!(
                "The history gives the mean only {} of {most} days. Load a longer one, or set the mean here.",
                lasts.len()
            );
            tell(run, Severity::Warning, setting, message);
            Figure::constant(lasts.len()).named("Days in the mean")
        } else {
            wanted
        };
        let earlier = lasts.start..lasts.end - 1;
        let parts = if earlier.is_empty() { &[] } else { parts };
        let estimates = self.estimates(run, model.method, parts, earlier.clone(), model.window)?;
        let values = self.each(&estimates, earlier.len())?;
        let scale = self.scaled(Figure::constant(1)).float().ok_or(Gap::Undefined)?;
        let sum =
            latest.value().map(|latest| scale * values.iter().map(|[var, _]| var).sum::<f64>() + to_float(latest));

        let (history, confidence, latest) = (model.history.clone(), self.confidence.clone(), latest.clone());
        let (root, opens) = (self.is_scaled.then(|| self.root.clone()), model.method == Method::Historical);
        let sum = Figure::grouped(sum, lasts.len(), move |back| {
            let Some(index) = earlier.len().checked_sub(back).filter(|_| back > 0) else { return latest.clone() };
            let day = earlier.start + index;
            let var = match &estimates[..] {
                [only] if opens => only.distribution(day).value_at_risk(&confidence),
                all if opens => Figure::sum(all.iter().map(|part| part.distribution(day).value_at_risk(&confidence))),
                _ => {
                    let var = to_decimal(values[index][0]).map_or_else(Figure::withheld, Figure::constant);
                    var.frozen("It comes from a simulation.")
                        .in_unit(Unit::Amount)
                        .named("The model's figure")
                        .remarked("From the window that ends on that day.")
                }
            };
            root.iter().fold(var, |var, root| var * root).named(format_args!("Value at risk, {}", history.dates[day]))
        });
        let remark = "Today's holdings under each day's window. A bank uses what it held on each day.";
        Ok(sum.named("Sum of the daily figures").remarked(remark) / count)
    }

    /// The latest figure of these parts, and their mean unless the setting for it is set.
    pub fn found(&self, run: &mut Run, parts: &[Part], label: &str, mean: &Column) -> Found {
        let latest = self.of_window(run, parts, self.model.today(), self.model.window).named(label);
        let mean = (!run.is_set(mean.name))
            .then(|| self.mean(run, parts, &latest, mean).unwrap_or_else(Figure::withheld).named(mean.label));
        Found { latest, mean }
    }

    pub fn whole(&self, run: &mut Run) -> Found {
        let found = self.found(run, &self.parts, "Ten-day value at risk", &VAR[1]);
        self.compare_periods(run, &found.latest);
        self.compare_categories(run);
        Found { latest: found.latest.cited(run.rules.rule("var.holding_period")), ..found }
    }

    /// Monte Carlo is too slow to run unasked.
    fn compare_periods(&self, run: &mut Run, chosen: &Figure) {
        let (other, model) = (Self { is_scaled: !self.is_scaled, ..self.clone() }, self.model);
        if model.method == Method::MonteCarlo || !model.covers(&other.shocks(None), model.today(), model.window) {
            return;
        }
        let other = other.of_window(run, &self.parts, model.today(), model.window);
        let [scaled, overlapping] = if self.is_scaled { [chosen.clone(), other] } else { [other, chosen.clone()] };
        let (scaled, overlapping) = (scaled.named("One day's figure, scaled"), overlapping.named("From true shocks"));
        run.publish("var_10d.scaled", &scaled);
        run.publish("var_10d.overlapping", &overlapping);
        let mark = |is_used: bool| if is_used { "In use" } else { "" };
        let rows = vec![
            row![format!("One day × √{}", self.days), scaled, mark(self.is_scaled)],
            row![format!("True {}-day shocks", self.days), overlapping, mark(!self.is_scaled)],
        ];
        let note = "Scaling is exact for independent normal moves and linear holdings. True shocks see trends and the curvature of options, but they overlap, so a year holds few that are independent.";
        let columns =
            ["Way".to_owned(), format!("VaR {}", self.confidence.shown(Precision::Brief)), "For capital".to_owned()];
        run.exhibit(Exhibit::new("Capital", "From one day to ten", note, move || {
            Body::Listing(Listing::new(&columns, rows))
        }));
    }

    fn compare_categories(&self, run: &mut Run) {
        let (model, parts) = (self.model, self.model.held(&CATEGORIES));
        let is_summed = self.parts == parts;
        if parts.len() < 2
            || model.factors().any(|own| own.class.is_none())
            || model.method == Method::MonteCarlo && !is_summed
        {
            return;
        }
        let mut steps = Vec::new();
        for category in parts.into_iter().flatten() {
            steps.push(self.of_part(run, Some(category), model.today(), model.window));
            steps.last().into_iter().for_each(|var| run.publish(format!("var_10d.{}", category.key()), var));
        }
        let mut total = Figure::sum(steps.clone()).named("Sum of the risk categories");
        let note = if is_summed {
            "Each moves alone, and the figures are added as if the worst came in all at once."
        } else {
            let whole = self.of_part(run, None, model.today(), model.window).named("All together");
            steps.push((&whole - total).named("Diversification"));
            total = whole;
            "Each moves alone, and then all move together. The worst seldom comes in all at once."
        };
        run.exhibit(Exhibit::new(SECTION, "Ten-day value at risk by category", note, || {
            Body::Waterfall(Waterfall { steps, total })
        }));
    }
}

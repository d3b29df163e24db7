//! Value at risk and expected shortfall of equally likely outcomes.

use std::sync::Arc;

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use crate::figure::{Figure, Gap, Precision, Unit, to_float};

#[derive(Clone, Copy, PartialEq)]
pub enum Quantile {
    RoundUp,
    RoundDown,
    Interpolated,
}

/// The worst part of a sample of a given size.
#[derive(Clone)]
pub struct Tail {
    pub confidence: Figure,
    pub size: usize,
    /// How many outcomes are in it, which is seldom a whole number.
    count: Figure,
    share: Decimal,
}

/// A sample of gains, each of which can be opened.
#[derive(Clone)]
pub struct Outcomes {
    /// With their indices, the worst first.
    sorted: Arc<[(f64, usize)]>,
    loss: Arc<dyn Fn(usize) -> Figure + Send + Sync>,
}

fn ordinal(rank: usize) -> String {
    let ending = match (rank % 10, rank % 100) {
        _ if rank == 1 => return "worst".to_owned(),
        (_, 11..=13) | (0 | 4.., _) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        _ => "rd",
    };
    format!("{rank}{ending} worst")
}

fn whole(value: Decimal) -> usize {
    value.to_usize().unwrap_or(0)
}

impl Tail {
    pub fn new(confidence: &Figure, size: usize) -> Result<Self, Gap> {
        let share = Decimal::ONE - confidence.value()?;
        if share <= Decimal::ZERO || share >= Decimal::ONE || size < 2 {
            return Err(Gap::Undefined);
        }
        let count = Figure::constant(size).named("Outcomes") * (Figure::constant(1) - confidence);
        let count = count.in_unit(Unit::Number).named("Outcomes in the tail");
        Ok(Self { confidence: confidence.clone(), size, count, share })
    }

    fn length(&self) -> Decimal {
        self.share * Decimal::from(self.size)
    }

    /// The quantile's place among the sorted outcomes, from 0, and how far it lies towards the next.
    fn place(&self, quantile: Quantile) -> (usize, Decimal) {
        let place = match quantile {
            Quantile::RoundUp => self.length().ceil() - Decimal::ONE,
            Quantile::RoundDown => (self.length().floor() - Decimal::ONE).max(Decimal::ZERO),
            Quantile::Interpolated => self.length() - self.share,
        };
        (whole(place), place.fract())
    }

    /// How many of the worst outcomes either measure reads.
    pub fn depth(&self) -> usize {
        (whole(self.length()) + 2).min(self.size)
    }

    /// `sorted` are gains, the worst first.
    pub fn value_at_risk(&self, sorted: &[f64], quantile: Quantile) -> f64 {
        match self.place(quantile) {
            (place, part) if part.is_zero() => -sorted[place],
            (place, part) => -sorted[place] - to_float(part) * (sorted[place + 1] - sorted[place]),
        }
    }

    /// `sorted` are gains, the worst first.
    pub fn shortfall(&self, sorted: &[f64]) -> f64 {
        let length = to_float(self.length());
        let full = length as usize;
        -(sorted[..full].iter().sum::<f64>() + (length - full as f64) * sorted[full]) / length
    }

    /// Which loss the value at risk is: "the 3rd worst of 250 losses".
    pub fn quantile_in_words(&self, quantile: Quantile) -> String {
        let size = Figure::constant(self.size).shown(Precision::Brief);
        match self.place(quantile) {
            (place, part) if part.is_zero() => format!("the {} of {size} losses", ordinal(place + 1)),
            (place, part) => format!(
                "{}% of the way from the {} to the {} of {size} losses",
                (part * Decimal::ONE_HUNDRED).normalize(),
                ordinal(place + 1),
                ordinal(place + 2)
            ),
        }
    }

    pub fn shortfall_in_words(&self) -> String {
        format!("the mean of the worst {}", self.count.shown(Precision::Working))
    }
}

impl Outcomes {
    /// `loss` gives the workings of the gain with this index, turned into a loss.
    pub fn new(gains: &[f64], loss: impl Fn(usize) -> Figure + Send + Sync + 'static) -> Self {
        let mut sorted: Vec<_> = gains.iter().copied().zip(0..).collect();
        sorted.sort_by(|one, other| one.0.total_cmp(&other.0));
        Self { sorted: sorted.into(), loss: Arc::new(loss) }
    }

    /// From 0 for the worst.
    pub fn ranked(&self, place: usize) -> Figure {
        (self.loss)(self.sorted[place].1)
    }

    pub fn value_at_risk(&self, tail: &Tail, quantile: Quantile) -> Figure {
        let (place, part) = tail.place(quantile);
        let mut loss = self.ranked(place);
        if !part.is_zero() {
            loss = &loss
                + Figure::constant(part).named("Share of the way to the next loss") * (self.ranked(place + 1) - &loss);
        }
        let confidence = tail.confidence.shown(Precision::Brief);
        loss.named(format_args!("Value at risk at {confidence}"))
            .remarked(format_args!("It is {}.", tail.quantile_in_words(quantile)))
    }

    /// The outcome on the tail's edge counts by the part of it that is inside.
    pub fn shortfall(&self, tail: &Tail) -> Figure {
        let (full, part, this) = (whole(tail.length()), tail.length().fract(), self.clone());
        let sum = -self.sorted[..full].iter().map(|(gain, _)| gain).sum::<f64>();
        let mut sum = Figure::grouped(Ok(sum), full, move |place| this.ranked(place))
            .named(format_args!("Sum of the {full} worst losses"));
        if !part.is_zero() {
            sum = sum + Figure::constant(part.normalize()).named("Share of the next loss") * self.ranked(full);
        }
        (sum / &tail.count).named(format_args!("Expected shortfall at {}", tail.confidence.shown(Precision::Brief)))
    }

    /// The number of outcomes beyond the true quantile is binomial. This is half the distance between the losses that
    /// lie one standard deviation of that number to either side.
    pub fn standard_error(&self, tail: &Tail) -> Figure {
        let (place, _) = tail.place(Quantile::RoundUp);
        let reach = libm::round(libm::sqrt(to_float(tail.length() * (Decimal::ONE - tail.share)))) as usize;
        let (above, below) = (place.saturating_sub(reach), (place + reach).min(tail.size - 1));
        ((self.ranked(above) - self.ranked(below)) / Figure::constant(2)).remarked(format_args!(
            "Half the distance from the {} to the {} loss. Two seeds in three give a figure this near to the limit.",
            ordinal(above + 1),
            ordinal(below + 1)
        ))
    }
}

/// `measure` of each run of `width` values, which it is given in order, the least first.
pub fn slide<T>(values: &[f64], width: usize, mut measure: impl FnMut(&[f64]) -> T) -> Vec<T> {
    let Some(mut sorted) = values.get(..width).map(<[f64]>::to_vec) else { return Vec::new() };
    sorted.sort_by(f64::total_cmp);
    let mut all = vec![measure(&sorted)];
    for (leaving, entering) in values.iter().zip(&values[width..]) {
        sorted.remove(sorted.partition_point(|own| own.total_cmp(leaving).is_lt()));
        sorted.insert(sorted.partition_point(|own| own.total_cmp(entering).is_lt()), *entering);
        all.push(measure(&sorted));
    }
    all
}

/// The index of the greatest. A run of windows often shares one tail, so of several, it is the middle one.
pub fn worst<T: PartialOrd>(measures: &[T]) -> Option<usize> {
    let greatest = measures.iter().reduce(|most, own| if own > most { own } else { most })?;
    let equals: Vec<_> = (0..measures.len()).filter(|index| measures[*index] == *greatest).collect();
    equals.get(equals.len() / 2).copied()
}

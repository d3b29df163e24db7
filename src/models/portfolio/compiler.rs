//! Compiles pieces into a program, and collects the factors that they depend on.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};
use libm::{exp, log, sqrt};

use super::piece::{Kind, Payments, Piece, Repriced};
use super::program::{Contract, Discounted, Driver, Program, STILL, Slot, Underlying};
use super::series::{Move, Role};
use super::{Factor, Origin};
use crate::figure::{Figure, Gap, to_float};
use crate::market::lending::{Priced, Valuation};
use crate::pricing::bond;
use crate::pricing::normal_table::NORMAL;
use crate::table::Name;

#[derive(Default)]
pub struct Compiler {
    pub factors: IndexMap<Name, Factor>,
    /// The row that is being compiled, and the factors that it has used.
    pub origin: Origin,
    pub used: IndexSet<usize>,
    program: Program,
    /// By their encoding, so that each is worked out once.
    slots: HashMap<Vec<u8>, Slot>,
    linear: IndexMap<Slot, f64>,
}

fn float(figure: &Figure) -> Result<f64, Gap> {
    figure.value().map(to_float)
}

impl Compiler {
    pub fn factor(&mut self, name: &Name, role: Option<Role>) -> usize {
        let (entry, origin) = (self.factors.entry(name.clone()), self.origin);
        let index = entry.index();
        entry.or_insert_with(|| Factor::new(name.clone(), role, origin));
        index
    }

    fn driver(&mut self, driver: Driver) -> Result<Slot, Gap> {
        let key = postcard::to_extend(&driver, Vec::new()).map_err(|_| Gap::Undefined)?;
        Ok(*self.slots.entry(key).or_insert_with(|| {
            self.program.drivers.push(driver);
            self.program.drivers.len()
        }))
    }

    fn slot(&mut self, change: &Move) -> Result<Slot, Gap> {
        let driver = match change {
            Move::Still => return Ok(STILL),
            Move::Series(name, role) => {
                let factor = self.factor(name, Some(*role));
                self.used.insert(factor);
                Driver::Factor(factor)
            }
            Move::Mix(parts, _) => {
                let parts = parts.iter().map(|(weight, part)| Ok((float(weight)?, self.slot(part)?)));
                Driver::Mix(parts.collect::<Result<_, Gap>>()?)
            }
            Move::Product(all) => Driver::Product([self.slot(&all[0])?, self.slot(&all[1])?, self.slot(&all[2])?]),
        };
        self.driver(driver)
    }

    fn times(&mut self, first: Slot, second: Slot) -> Result<Slot, Gap> {
        match (first, second) {
            (only, STILL) | (STILL, only) => Ok(only),
            _ => self.driver(Driver::Product([first, second, STILL])),
        }
    }

    fn with_log(&mut self, change: &Move) -> Result<[Slot; 2], Gap> {
        let slot = self.slot(change)?;
        Ok([slot, if slot == STILL { STILL } else { self.driver(Driver::Log(slot))? }])
    }

    fn payments(&mut self, Payments { stream, all }: &Payments) -> Result<Slot, Gap> {
        let (frequency, mut payments) = (float(&stream.frequency)?, Vec::new());
        let base = frequency + float(&stream.rate)?;
        for payment in all {
            let periods = float(&payment.date)? * frequency;
            let value = float(&payment.paid)? * libm::pow(base / frequency, -periods);
            payments.push((value, periods, self.slot(&payment.change)?));
        }
        let whole: f64 = payments.iter().map(|(value, ..)| value).sum();
        payments.iter_mut().for_each(|(value, ..)| *value /= whole);
        self.driver(Driver::Discounted(Discounted { base, payments }))
    }

    pub fn add(&mut self, piece: &Piece) -> Result<(), Gap> {
        let amount = float(&piece.amount)?;
        let own = match &piece.kind {
            Kind::Price(change) => self.slot(change)?,
            Kind::Debt(all) => all.iter().try_fold(STILL, |product, one| {
                let slot = self.payments(one)?;
                self.times(product, slot)
            })?,
            Kind::Option(option) => return self.option(amount, &piece.currency, option),
        };
        let currency = self.slot(&piece.currency)?;
        let slot = self.times(own, currency)?;
        *self.linear.entry(slot).or_default() += amount;
        Ok(())
    }

    fn option(&mut self, amount: f64, currency: &Move, option: &Repriced) -> Result<(), Gap> {
        let years = float(&option.today.expiry)?;
        let mut contract = Contract {
            underlying: self.underlying(option, years)?,
            amount,
            sign: option.sign,
            years,
            spread: float(&option.today.volatility)? * sqrt(years),
            volatility: self.slot(&option.volatility)?,
            rate: self.slot(&option.rate)?,
            currency: self.slot(currency)?,
            today: 0.0,
        };
        contract.today = contract.price(&NORMAL, |_| 0.0);
        self.program.contracts.push(contract);
        Ok(())
    }

    fn underlying(&mut self, option: &Repriced, years: f64) -> Result<Underlying, Gap> {
        let Valuation { underlying, strike, rate, .. } = &option.today;
        let (strike, rate) = (float(strike)?, float(rate)?);
        let payment = strike * exp(-rate * years);
        let today = |spot: f64, income: f64| {
            let asset = spot * exp(-income * years);
            [asset, payment, log(asset / payment)]
        };
        let bond = option.bond.as_ref().map_or(Ok(STILL), |bond| self.payments(bond))?;
        Ok(match underlying {
            Priced::Asset { spot, income } => Underlying::Asset {
                today: today(float(spot)?, float(income)?),
                spot: self.with_log(&option.underlying)?,
                strike: self.with_log(&option.strike)?,
                income: self.slot(&option.income)?,
            },
            // A future costs nothing to hold, which is what a yield equal to the interest rate comes to.
            Priced::BondFuture { price, .. } => Underlying::Asset {
                today: today(float(price)?, rate),
                spot: [bond, self.driver(Driver::Log(bond))?],
                strike: [STILL; 2],
                income: self.slot(&option.rate)?,
            },
            Priced::Bond { spot, stream } => {
                let (frequency, coupon) = (float(&stream.frequency)?, 100.0 * float(&stream.coupon)?);
                let dates = bond::dates_until(float(&stream.term)?, frequency, years).ok_or(Gap::Undefined)?;
                let coupons = dates.map(|date| (coupon / frequency * exp(-rate * date), date)).collect();
                Underlying::Bond { spot: float(spot)?, change: bond, payment, coupons }
            }
            Priced::Rate { forward, start, end, periods } => {
                let (start, periods) = (float(start)?, float(periods)?);
                let length = (float(end)? - start) / periods;
                let dates = (1..=periods as u32).map(|period| start + f64::from(period) * length);
                Underlying::Rate {
                    forward: float(forward)?,
                    change: self.slot(&option.underlying)?,
                    strike,
                    is_normal: option.is_normal,
                    annuity: dates.map(|date| (100.0 * length * exp(-rate * date), date)).collect(),
                }
            }
        })
    }

    pub fn finish(self) -> (Vec<Factor>, Program) {
        let linear = self.linear.into_iter().map(|(slot, amount)| (amount, slot)).collect();
        (self.factors.into_values().collect(), Program { linear, ..self.program })
    }
}

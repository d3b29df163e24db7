//! The engine's integration tests, as one binary so that they link once.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used, clippy::panic, reason = "clippy.toml does not cover the helpers of integration tests")]

mod bank;
mod capital;
mod counterparty;
mod coverage;
mod credit;
#[path = "../packages/dependent.rs"]
mod dependent;
mod deposits;
mod examples;
mod exercise;
mod formulas;
mod large_exposures;
mod market;
mod models;
mod operational;
mod support;
mod teaching;
mod transfer;
mod what_if;

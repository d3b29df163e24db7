//! The engine's integration tests, as one binary so that they link once.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used, clippy::panic, reason = "clippy.toml does not cover the helpers of integration tests")]

<<<<<<< HEAD
mod counterparty;
=======
mod credit;
>>>>>>> 283b17b (Test credit risk at every edge, against published tables and by properties)
mod examples;
mod market;
mod models;
mod operational;
mod support;
mod transfer;

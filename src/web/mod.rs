//! The server of the pages in `assets/`: the [`editor`] of a contract, and the [`review`] of an agreement.

mod assets;
pub(crate) mod editor;
mod guard;
mod handler;
mod message;
pub(crate) mod review;
mod server;

pub(crate) use server::Server;

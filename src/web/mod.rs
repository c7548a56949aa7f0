//! The server of the pages in `assets/`: the [`editor`] of a contract, and the [`review`] of an agreement.

mod assets;
mod connection;
pub(crate) mod editor;
mod guard;
mod message;
pub(crate) mod review;
mod server;
mod site;

pub(crate) use server::Server;
pub(crate) use site::Site;

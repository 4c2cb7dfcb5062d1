//! The jobs of the web page. Its worker hands in a [`Request`] and a way to read files, and gets an [`Answer`].

mod bindings;
mod inputs;
mod request;
mod tasks;

pub use inputs::Read;
pub use request::Request;
pub use tasks::{Answer, answer};

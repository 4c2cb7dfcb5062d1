//! What the worker's script sees.

use wasm_bindgen::prelude::*;

use crate::tasks::{Answer, answer};

#[wasm_bindgen]
extern "C" {
    pub type Host;

    /// Throws the reason as a string.
    #[wasm_bindgen(method, catch)]
    fn read(this: &Host, number: usize) -> Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(method)]
    fn deliver(this: &Host, bytes: &[u8], name: Option<String>, notes: Vec<String>);
}

/// `request` is JSON. An error is thrown as a string, which tells it apart from a crash.
#[wasm_bindgen]
pub fn run(request: &str, host: &Host) -> Result<(), String> {
    let request = serde_json::from_str(request).map_err(|error| error.to_string())?;
    let read = |number| {
        host.read(number).map_err(|why| why.as_string().unwrap_or("the browser cannot read it".to_owned()))
    };
    let Answer { bytes, name, notes } = answer(&request, &read)?;
    host.deliver(&bytes, name, notes);
    Ok(())
}

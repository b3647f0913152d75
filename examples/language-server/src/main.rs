//! A language server for JavaScript, on standard input and output. It highlights, and shows lexical
//! errors. The README beside this crate says how to start it from an editor.

mod diagnostics;
mod document;
mod highlight;
mod server;

use lsp_server::Connection;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(serde_json::to_value(server::capabilities())?)?;
    server::serve(connection)?;
    Ok(threads.join()?)
}

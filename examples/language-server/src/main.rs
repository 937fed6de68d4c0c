//! A language server on standard input and output. Each keystroke lexes only what it changed.

// A `Uri` caches inside itself, and the protocol's own maps have it as their key.
#![allow(clippy::mutable_key_type)]

mod colours;
mod file;
mod problems;
mod server;
mod token;

use std::error::Error;

use lexer_core::edit::Encoding;
use lsp_server::{Connection, Message};
use serde_json::json;

use server::Server;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let (id, client) = connection.initialize_start()?;
    let offered = client["capabilities"]["general"]["positionEncodings"].as_array();
    let takes_utf8 = offered.is_some_and(|encodings| encodings.contains(&json!("utf-8")));
    let capabilities = json!({
        "positionEncoding": if takes_utf8 { "utf-8" } else { "utf-16" },
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
        },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
    });
    connection.initialize_finish(id, json!({ "capabilities": capabilities }))?;

    let mut server = Server::new(if takes_utf8 { Encoding::Utf8 } else { Encoding::Utf16 });
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) => match server.note(notification) {
                Ok(Some(reply)) => connection.sender.send(reply.into())?,
                Ok(None) => {}
                Err(cause) => eprintln!("a notification is ignored: {cause}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

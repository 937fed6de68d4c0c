//! A language server on standard input and output. Each keystroke lexes only what it changed.

// A `Uri` caches inside itself, and the protocol's own maps have it as their key.
#![allow(clippy::mutable_key_type)]

mod colours;
mod file;
mod lines;
mod problems;
mod server;
mod token;
mod transport;

use std::error::Error;
use std::process::ExitCode;

use lexer_core::edit::Encoding;
use lsp_server::{ErrorCode, Message, Response};
use serde_json::json;

use server::Server;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (connection, writer) = transport::stdio();
    let (id, client) = connection.initialize_start()?;
    let offered = client["capabilities"]["general"]["positionEncodings"].as_array();
    let takes_utf8 = offered.is_some_and(|encodings| encodings.contains(&json!("utf-8")));
    // A fix is an edit, which only a literal can carry.
    let takes_fixes = client["capabilities"]["textDocument"]["codeAction"]
        ["codeActionLiteralSupport"]
        .is_object();
    let capabilities = json!({
        "positionEncoding": if takes_utf8 { "utf-8" } else { "utf-16" },
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
        },
        "codeActionProvider": if takes_fixes { json!({ "codeActionKinds": ["quickfix"] }) } else { json!(false) },
    });
    connection.initialize_finish(id, json!({ "capabilities": capabilities }))?;

    let encoding = if takes_utf8 { Encoding::Utf8 } else { Encoding::Utf16 };
    let (mut server, mut is_shut_down) = (Server::new(encoding, takes_fixes), false);
    for message in &connection.receiver {
        let reply: Message = match message {
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Request(request) if is_shut_down => {
                let (code, cause) = (ErrorCode::InvalidRequest as i32, "the server is shut down");
                Response::new_err(request.id, code, cause.into()).into()
            }
            Message::Request(request) if request.method == "shutdown" => {
                is_shut_down = true;
                Response::new_ok(request.id, ()).into()
            }
            Message::Request(request) => server.answer(request).into(),
            Message::Notification(notification) if !is_shut_down => match server.note(notification)
            {
                Ok(Some(reply)) => reply.into(),
                Ok(None) => continue,
                Err(cause) => {
                    eprintln!("a notification is ignored: {cause}");
                    continue;
                }
            },
            _ => continue,
        };
        connection.sender.send(reply)?;
    }
    drop(connection);
    writer.join().map_err(|_| "the thread that writes has panicked")??;
    Ok(if is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

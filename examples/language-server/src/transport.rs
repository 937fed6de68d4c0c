//! Messages on standard input and output. `lsp_server`'s own transport stops at the first malformed one,
//! where the protocol wants an error in reply.

use std::io::{self, BufRead, Read, Write};
use std::thread::{self, JoinHandle};

use lsp_server::{Connection, ErrorCode, Message};
use serde_json::{json, Value};

/// The server's end of a connection, and the thread that writes its messages until that end is dropped.
pub fn stdio() -> (Connection, JoinHandle<io::Result<()>>) {
    let (server, Connection { sender, receiver }) = Connection::memory();
    thread::spawn(move || -> io::Result<()> {
        while let Some(body) = read_body(&mut io::stdin().lock())? {
            match parse(&body) {
                Ok(message) => _ = sender.send(message),
                Err((code, cause)) => refuse(code, &cause)?,
            }
        }
        Ok(())
    });
    let write =
        move || receiver.iter().try_for_each(|message| message.write(&mut io::stdout().lock()));
    (server, thread::spawn(write))
}

/// The next message's body, which is empty if its header gives no length. `None` at the end of the input.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = 0;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        // What is left of a message with a wrong length comes before the next header, on its line.
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().unwrap_or(0);
        } else if line.is_empty() {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).map(|_| Some(body));
        }
    }
}

fn parse(body: &[u8]) -> Result<Message, (ErrorCode, serde_json::Error)> {
    let value: Value =
        serde_json::from_slice(body).map_err(|cause| (ErrorCode::ParseError, cause))?;
    serde_json::from_value(value).map_err(|cause| (ErrorCode::InvalidRequest, cause))
}

/// Replies to a message whose id is not known.
fn refuse(code: ErrorCode, cause: &serde_json::Error) -> io::Result<()> {
    let error = json!({ "code": code as i32, "message": cause.to_string() });
    let reply = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
    output.flush()
}

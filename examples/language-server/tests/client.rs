//! The server, over its standard input and output.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, ResponseError};
use serde_json::{json, Value};

const URI: &str = "file:///main.toy";

struct Client {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Client {
    fn start(encoding: &str) -> Self {
        let literals = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
        Self::start_with(encoding, json!({ "codeActionLiteralSupport": literals }))
    }

    fn start_with(encoding: &str, code_action: Value) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_language-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, output) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
        let mut client = Self { server, input, output: BufReader::new(output) };
        let offer = json!({ "capabilities": {
            "general": { "positionEncodings": [encoding] },
            "textDocument": { "codeAction": code_action },
        } });
        assert_eq!(
            client.ask("initialize", offer).unwrap()["capabilities"]["positionEncoding"],
            encoding
        );
        client.tell("initialized", json!({}));
        client
    }

    fn tell(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input).unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        Message::from(Request::new(1.into(), method.into(), params))
            .write(&mut self.input)
            .unwrap();
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Response(response)) => response.response_result,
            other => panic!("expected a response, found {other:?}"),
        }
    }

    /// Gives the diagnostics that follow.
    fn sync(&mut self, method: &str, params: Value) -> Value {
        self.tell(method, params);
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Notification(published)) => published.params["diagnostics"].clone(),
            other => panic!("expected diagnostics, found {other:?}"),
        }
    }

    fn open(&mut self, text: &str) -> Value {
        let file = json!({ "uri": URI, "languageId": "toy", "version": 1, "text": text });
        self.sync("textDocument/didOpen", json!({ "textDocument": file }))
    }

    fn change(&mut self, changes: Value) -> Value {
        let params =
            json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes });
        self.sync("textDocument/didChange", params)
    }

    fn colours(&mut self) -> Value {
        self.ask("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": URI } }))
            .unwrap()
    }

    fn stop(mut self) {
        assert_eq!(self.ask("shutdown", Value::Null).unwrap(), Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range([line, character]: [u32; 2], end: [u32; 2]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end[0], "character": end[1] } })
}

#[test]
fn columns_count_in_the_agreed_encoding_and_long_tokens_come_by_the_line() {
    for (encoding, string) in [("utf-16", 4), ("utf-8", 6)] {
        let mut client = Client::start(encoding);
        assert_eq!(client.open("\"🦀\" x {- a\r\n\r\nb -};"), json!([]));
        let expected =
            [[0, 0, string, 3, 0], [0, string + 1, 1, 1, 0], [0, 2, 4, 4, 0], [2, 0, 4, 4, 0]];
        assert_eq!(client.colours()["data"], json!(expected.concat()));
        client.change(json!([{ "range": range([0, string], [9, 0]), "text": "1" }]));
        assert_eq!(client.colours()["data"], json!([0, 0, string, 3, 0, 0, string, 1, 2, 0]));
        client.stop();
    }
}

#[test]
fn a_delta_turns_the_old_colours_into_those_of_a_fresh_file() {
    let mut client = Client::start("utf-16");
    client.open("let a = 1;\r\nlet b = 2;\r\nlet c = 3;");
    let old = client.colours();
    client.change(json!([
        { "range": range([1, 99], [1, 99]), "text": " # two" },
        { "range": range([1, 4], [1, 5]), "text": "if" },
    ]));
    let params = json!({ "textDocument": { "uri": URI }, "previousResultId": old["resultId"] });
    let edit = client.ask("textDocument/semanticTokens/full/delta", params.clone()).unwrap()
        ["edits"][0]
        .clone();
    let [start, count] = ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
    let mut data = old["data"].as_array().unwrap().clone();
    data.splice(start..start + count, edit["data"].as_array().unwrap().clone());
    assert_eq!((start, count), (25, 15));

    // The result id in `params` is now stale, so the server sends all tokens in place of a delta.
    assert_eq!(
        client.ask("textDocument/semanticTokens/full/delta", params).unwrap()["data"],
        json!(data)
    );
    client.change(json!([{ "text": "let a = 1;\r\nlet if = 2; # two\r\nlet c = 3;" }]));
    assert_eq!(client.colours()["data"], json!(data));
    client.stop();
}

#[test]
fn each_quick_fix_mends_its_error() {
    let mut client = Client::start("utf-16");
    for (text, place, title) in [
        ("x\n\"🦀\n", range([1, 0], [1, 3]), "Insert `\"`"),
        ("{- open", range([0, 0], [0, 7]), "Insert `-}`"),
        ("a ! b", range([0, 2], [0, 3]), "Insert `=`"),
        ("a § b", range([0, 2], [0, 3]), "Remove `§`"),
    ] {
        let diagnostics = client.open(text);
        assert_eq!(diagnostics[0]["range"], place);
        let params = json!({ "textDocument": { "uri": URI }, "range": place, "context": { "diagnostics": diagnostics } });
        let action = client.ask("textDocument/codeAction", params).unwrap()[0].clone();
        assert_eq!(action["title"], title);
        let edit = &action["edit"]["changes"][URI][0];
        assert_eq!(
            client.change(json!([{ "range": edit["range"], "text": edit["newText"] }])),
            json!([])
        );
    }
    client.stop();
}

#[test]
fn a_bad_request_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start("utf-16");
    assert_ne!(client.open("?"), json!([]));
    let file = json!({ "textDocument": { "uri": URI } });
    assert_eq!(client.sync("textDocument/didClose", file.clone()), json!([]));
    client.tell("textDocument/didChange", json!(7));
    let closed = client.ask("textDocument/semanticTokens/full", file.clone()).unwrap_err();
    assert_eq!(closed.message, "the file is not open");
    assert_eq!(client.ask("textDocument/hover", file).unwrap_err().code, -32601);
    client.stop();
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let mut client = Client::start("utf-16");
    client.tell("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_request_after_shutdown_is_invalid() {
    let mut client = Client::start("utf-16");
    client.ask("shutdown", Value::Null).unwrap();
    for method in ["textDocument/semanticTokens/full", "shutdown"] {
        assert_eq!(client.ask(method, json!({})).unwrap_err().code, -32600);
    }
    client.tell("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn a_client_that_takes_no_literals_gets_none() {
    let mut client = Client::start_with("utf-16", json!({}));
    let diagnostics = client.open("a ! b");
    let params = json!({ "textDocument": { "uri": URI }, "range": diagnostics[0]["range"], "context": { "diagnostics": diagnostics } });
    assert_eq!(client.ask("textDocument/codeAction", params).unwrap(), json!([]));
    client.stop();
}

#[test]
fn only_the_protocols_line_ends_count() {
    let mut client = Client::start("utf-16");
    assert_eq!(client.open("a\x0C\u{2028}\u{85}\rb\x0B?")[0]["range"], range([1, 2], [1, 3]));
    client.stop();
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start("utf-8");
    for (message, code) in [
        (&b"Content-Length: 4\r\n\r\n{\"a\""[..], -32700),
        (b"Content-Length: 2\r\n\r\n\xFF\xFF", -32700),
        (b"Content-Length: x\r\n\r\n{}", -32700),
        (b"Content-Length: 1\r\n\r\n7", -32600),
    ] {
        client.input.write_all(message).unwrap();
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(client.output.read_line(&mut header).unwrap() > 0, "the server has exited");
        }
        let length = header.trim().rsplit(' ').next().unwrap().parse().unwrap();
        let reply: Value = serde_json::from_reader((&mut client.output).take(length)).unwrap();
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&Value::Null, &json!(code)));
    }
    assert_eq!(client.open("x;"), json!([]));
    client.stop();
}

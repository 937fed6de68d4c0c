//! What each message does.

use std::collections::HashMap;
use std::error::Error;

use lexer_core::edit::Encoding;
use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, DidChangeTextDocumentParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, PublishDiagnosticsParams, SemanticToken,
    SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaParams, SemanticTokensParams, Uri,
    WorkspaceEdit,
};
use serde_json::{from_value, json, Value};

use crate::colours;
use crate::file::File;
use crate::problems::{self, Problem};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Server {
    encoding: Encoding,
    /// Whether the client takes code actions as literals.
    takes_fixes: bool,
    files: HashMap<Uri, File>,
    /// The semantic tokens that the client has, under their id.
    sent: HashMap<Uri, (String, Vec<SemanticToken>)>,
    results: u64,
}

impl Server {
    pub fn new(encoding: Encoding, takes_fixes: bool) -> Self {
        Self { encoding, takes_fixes, files: HashMap::new(), sent: HashMap::new(), results: 0 }
    }

    /// Gives the diagnostics to publish, if a file has changed.
    pub fn note(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<Option<Notification>> {
        let (uri, version) = match method.as_str() {
            "textDocument/didOpen" => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.files.insert(opened.uri.clone(), File::new(&opened.text, self.encoding));
                (opened.uri, Some(opened.version))
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(params)?;
                let file = self.files.get_mut(&text_document.uri).ok_or("the file is not open")?;
                content_changes.iter().try_for_each(|change| file.apply(change))?;
                (text_document.uri, Some(text_document.version))
            }
            "textDocument/didClose" => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.files.remove(&uri);
                self.sent.remove(&uri);
                (uri, None)
            }
            _ => return Ok(None),
        };
        let problems = self.files.get(&uri).into_iter().flat_map(problems::all);
        let diagnostics = problems.map(|problem| problem.diagnostic).collect();
        let params = PublishDiagnosticsParams { uri, diagnostics, version };
        Ok(Some(Notification::new("textDocument/publishDiagnostics".into(), params)))
    }

    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = match method.as_str() {
            "textDocument/semanticTokens/full" => with(params, |params: SemanticTokensParams| {
                self.colours(params.text_document.uri, None)
            }),
            "textDocument/semanticTokens/full/delta" => {
                with(params, |params: SemanticTokensDeltaParams| {
                    self.colours(params.text_document.uri, Some(params.previous_result_id))
                })
            }
            "textDocument/codeAction" => with(params, |params| self.fixes(&params)),
            _ => {
                return Response::new_err(
                    id,
                    ErrorCode::MethodNotFound as i32,
                    format!("no method `{method}`"),
                )
            }
        };
        match answer {
            Ok(value) => Response::new_ok(id, value),
            Err(cause) => Response::new_err(id, ErrorCode::InvalidParams as i32, cause.to_string()),
        }
    }

    fn file(&self, uri: &Uri) -> Result<&File> {
        Ok(self.files.get(uri).ok_or("the file is not open")?)
    }

    /// A delta if the client has what was sent last, and otherwise all.
    fn colours(&mut self, uri: Uri, previous: Option<String>) -> Result<Value> {
        let data = colours::all(self.file(&uri)?);
        self.results += 1;
        let result_id = Some(self.results.to_string());
        Ok(match self.sent.insert(uri, (self.results.to_string(), data.clone())) {
            Some((id, old)) if previous.as_ref() == Some(&id) => {
                json!(SemanticTokensDelta {
                    result_id,
                    edits: Vec::from_iter(colours::delta(&old, &data))
                })
            }
            _ => json!(SemanticTokens { result_id, data }),
        })
    }

    fn fixes(
        &self,
        CodeActionParams { text_document, range, .. }: &CodeActionParams,
    ) -> Result<Value> {
        let action = |Problem { diagnostic, fix }| {
            let is_asked =
                diagnostic.range.start <= range.end && range.start <= diagnostic.range.end;
            let (title, edit) = fix.filter(|_| is_asked && self.takes_fixes)?;
            Some(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic]),
                edit: Some(WorkspaceEdit::new([(text_document.uri.clone(), vec![edit])].into())),
                ..CodeAction::default()
            })
        };
        Ok(json!(Vec::from_iter(
            problems::all(self.file(&text_document.uri)?).into_iter().filter_map(action)
        )))
    }
}

fn with<P: serde::de::DeserializeOwned>(
    params: Value,
    answer: impl FnOnce(P) -> Result<Value>,
) -> Result<Value> {
    answer(from_value(params)?)
}

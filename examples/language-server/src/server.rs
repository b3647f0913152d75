//! The messages of the protocol, and the documents that they are about.

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Request as _, SemanticTokensFullRequest, SemanticTokensRangeRequest};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PositionEncodingKind, PublishDiagnosticsParams, SemanticTokens, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions, SemanticTokensParams, SemanticTokensRangeParams,
    ServerCapabilities, TextDocumentSyncKind, Uri,
};
use serde_json::from_value;

use crate::document::Document;
use crate::{diagnostics, highlight};

pub fn capabilities() -> ServerCapabilities {
    let legend =
        SemanticTokensLegend { token_types: highlight::LEGEND.into(), token_modifiers: Vec::new() };
    let full = Some(SemanticTokensFullOptions::Bool(true));
    let tokens = SemanticTokensOptions { legend, range: Some(true), full, ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(tokens.into()),
        ..ServerCapabilities::default()
    }
}

/// Answers messages until the editor shuts the server down.
pub fn serve(connection: Connection) -> Result<(), Box<dyn Error>> {
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) => {
                server
                    .note(notification)
                    .unwrap_or_else(|error| eprintln!("a notification was dropped: {error}"));
            }
            Message::Response(_) => {}
        }
        // Diagnostics take a full scan, so they wait until the editor has nothing more to say.
        while connection.receiver.is_empty()
            && let Some((uri, version)) = server.stale.pop()
        {
            let found = server.documents.get_mut(uri.as_str()).map(diagnostics::of);
            let params = PublishDiagnosticsParams::new(uri, found.unwrap_or_default(), version);
            connection
                .sender
                .send(Notification::new(PublishDiagnostics::METHOD.into(), params).into())?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct Server {
    /// The open documents, by their URIs.
    documents: HashMap<String, Document>,
    /// The documents whose diagnostics are out of date, each with its version unless it is closed.
    stale: Vec<(Uri, Option<i32>)>,
}

impl Server {
    fn note(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Result<(), Box<dyn Error>> {
        let (uri, version) = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.insert(opened.uri.to_string(), Document::new(&opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(params)?;
                let document = self.document(&text_document.uri)?;
                content_changes.iter().for_each(|change| document.change(change));
                (text_document.uri, Some(text_document.version))
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                (uri, None)
            }
            _ => return Ok(()),
        };
        self.stale.retain(|it| it.0 != uri);
        self.stale.push((uri, version));
        Ok(())
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let asked = match method.as_str() {
            SemanticTokensFullRequest::METHOD => {
                from_value(params).map(|it: SemanticTokensParams| (it.text_document.uri, None))
            }
            SemanticTokensRangeRequest::METHOD => from_value(params)
                .map(|it: SemanticTokensRangeParams| (it.text_document.uri, Some(it.range))),
            _ => {
                let message = format!("this server has no method `{method}`");
                return Response::new_err(id, ErrorCode::MethodNotFound as i32, message);
            }
        };
        let tokens = asked.map_err(|error| error.to_string()).and_then(|(uri, range)| {
            let document = self.document(&uri)?;
            let bytes = range.map(|it| document.offset(it.start)..document.offset(it.end));
            Ok(highlight::tokens(document, bytes.unwrap_or(0..usize::MAX)))
        });
        match tokens {
            Ok(data) => Response::new_ok(id, SemanticTokens { result_id: None, data }),
            Err(message) => Response::new_err(id, ErrorCode::InvalidParams as i32, message),
        }
    }

    fn document(&mut self, uri: &Uri) -> Result<&mut Document, String> {
        self.documents
            .get_mut(uri.as_str())
            .ok_or_else(|| format!("`{}` is not open", uri.as_str()))
    }
}

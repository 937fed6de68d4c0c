//! Requests and replies on tokio: each list of numbers that ends in `;` gets its sum. A payload with its
//! length before it, such as `5:hello`, is sent back.
//!
//! `echo '1 2 /* and */ 3; 5:hello' | cargo run --example server`

use lexer_core::stream::Feeder;
use lexer_core::Lexer;
use tokio::io::{self, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

#[derive(Lexer)]
#[lexer(streamable, skip r"\s+", skip(r"/\*", closer = r"\*/", name = "comment"))]
enum Token<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u64),
    #[regex("(?<length>[0-9]+):", take = |lex| lex.group("length")?.parse().ok(), capture = body)]
    #[lexer(name = "payload")]
    Payload(&'s str),
    #[token(";")]
    End,
}

async fn serve(
    mut input: impl AsyncRead + Unpin,
    mut output: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    let (mut feeder, mut piece, mut sum) =
        (Feeder::<Token>::new().with_limit(1 << 16), [0; 4096], 0);
    while !feeder.is_finished() {
        match input.read(&mut piece).await? {
            0 => feeder.finish(),
            count => feeder.push(&piece[..count]),
        }
        while let Some((token, _span)) = feeder.next_token()? {
            let reply = match token {
                Ok(Token::Number(number)) => {
                    sum += u128::from(number);
                    continue;
                }
                Ok(Token::Payload(payload)) => payload.to_owned(),
                Ok(Token::End) => std::mem::take(&mut sum).to_string(),
                Err(error) => feeder.diagnostic().map_or(error.to_string(), |d| d.to_string()),
            };
            output.write_all(format!("{reply}\n").as_bytes()).await?;
            output.flush().await?;
        }
    }
    Ok(())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    serve(io::stdin(), io::stdout()).await
}

#[tokio::test]
async fn each_request_is_answered_before_the_next_is_sent() -> io::Result<()> {
    use tokio::io::{AsyncBufReadExt, BufReader};

    // Three bytes at a time cut every token.
    let (client, server) = io::duplex(3);
    let (input, output) = io::split(server);
    let task = tokio::spawn(serve(input, output));
    let mut client = BufReader::new(client);
    for (request, expected) in [
        ("1000 /* é; */ 234;", "1234\n"),
        ("5 ?", "unexpected `?` at byte 21; remove it\n"),
        ("6;", "11\n"),
        ("8:1; /* é", "1; /* é\n"),
    ] {
        client.write_all(request.as_bytes()).await?;
        let mut reply = String::new();
        client.read_line(&mut reply).await?;
        assert_eq!(reply, expected);
    }
    drop(client);
    task.await?
}

#[tokio::test]
async fn a_peer_that_hangs_up_inside_a_payload_gets_an_error() -> io::Result<()> {
    let mut replies = Vec::new();
    serve(&b"2:ok5:hel"[..], &mut replies).await?;
    let expected = "ok\nunterminated payload `5:hel` that begins at byte 4: the input ends\n";
    assert_eq!(String::from_utf8_lossy(&replies), expected);
    Ok(())
}

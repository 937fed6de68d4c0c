//! A lossless tree of S-expressions on rowan. Blanks are tokens, and the `unmatched` variant
//! takes what no rule matches, so the tree holds every byte of any input.

use lexer_core::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Lexer)]
#[lexer(kinds, recovery = run)]
enum Token {
    #[regex(r"\s+|;.*")]
    Trivia,
    #[regex(r"[\w+*/-]+")]
    Atom,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(unmatched)]
    Junk,
    // Kinds of node, which the lexer never gives.
    #[allow(dead_code)]
    List,
    #[allow(dead_code)]
    Root,
}

use TokenKind as Kind;

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        raw.0.try_into().expect("the tree has only these kinds")
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.into())
    }
}

fn parse(source: &str) -> SyntaxNode<Kind> {
    let (mut tree, mut open_lists) = (GreenNodeBuilder::new(), 0);
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    let tokens = Token::lexer(source).collect_tokens();
    for (index, kind) in tokens.as_slice().iter().map(Token::kind).enumerate() {
        if kind == Kind::Open {
            tree.start_node(Kind::kind_to_raw(Kind::List));
            open_lists += 1;
        }
        tree.token(Kind::kind_to_raw(kind), &source[tokens.span(index)]);
        if kind == Kind::Close && open_lists > 0 {
            tree.finish_node();
            open_lists -= 1;
        }
    }
    (0..=open_lists).for_each(|_| tree.finish_node());
    SyntaxNode::new_root(tree.finish())
}

fn main() {
    print!("{:#?}", parse(&std::env::args().nth(1).unwrap_or("(+ 1 ?! (a)) ; sum".into())));
}

#[test]
fn the_tree_holds_every_byte() {
    let source = "\u{FEFF}) (a ?! ; note\r\n (b";
    let tree = parse(source);
    assert_eq!(tree.to_string(), source);
    let lists = tree.descendants().filter(|node| node.kind() == Kind::List);
    assert_eq!(Vec::from_iter(lists.map(|list| list.to_string())), ["(a ?! ; note\r\n (b", "(b"]);
}

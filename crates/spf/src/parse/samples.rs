//! Records on which the tests hold the quick readers against the grammar.

use crate::{Piece, Symbol, Vocabulary};

pub struct Capitals;

impl Vocabulary for Capitals {
    fn keyword(&self, word: &[u8]) -> Option<Symbol> {
        let is_known = !word.is_empty() && word.iter().all(u8::is_ascii_uppercase);
        is_known.then(|| Symbol(word.iter().map(|&letter| u16::from(letter)).sum()))
    }

    fn item(&self, word: &[u8]) -> Option<Symbol> {
        self.keyword(word).map(|symbol| Symbol(symbol.0 + 1))
    }

    fn marks(&self, text: &[u8]) -> bool {
        matches!(text, [b'a'..=b'z'])
    }
}

pub const SOUND: [&str; 9] = [
    "#1=A('a',#2,$,$,'',(#3),(#4,#12345678),.T.,*,$,$,-7);",
    "#22= POINT((0.,-1.25E+003,+3.E4),(1,2),1234567890.12345678901234567E-1);",
    "#333 = B($, #1, (#2, #3), (1., 2.),\r\n'b', $);",
    r"#4=C('it''s','\X2\00E400F6\X0\b\X2\D83CDFD7\X0\','\X\E4\S\a\\');",
    "#5=D(TEXT('a'),(REAL(1.),LIST((1,2))),(((1.,2.),(3.,4.)),((5.,6.))));",
    "#6=AWORDOFTHIRTYTWOLETTERSANDNOMORE(.AWORDOFMORETHANTHIRTYTWOLETTERSBYAFEW.);",
    "#7=E((($,*),('a',.B.)),((#1),(#2,#3)));",
    "#8=F(1,2,3,4,5,6,7,8,$,$,$,1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7,8,9,0,1,2);",
    "#99999999=G(BAN(1),#0);",
];

/// With one byte replaced or added, in each place and by each byte that means something.
pub fn changed_by_a_byte(record: &str) -> impl Iterator<Item = Vec<u8>> {
    const BYTES: &[u8] = b"\0\t\n !\"#$'()*+,-./09:;=@ADENX\\_ae\x80";
    let record = record.as_bytes();
    let changes = (0..record.len()).flat_map(|place| BYTES.iter().map(move |&byte| (place, byte)));
    changes.flat_map(|(place, byte)| {
        [0, 1].map(|dropped| [&record[..place], &[byte], &record[place + dropped..]].concat())
    })
}

/// All that a piece holds.
pub fn stored(piece: &Piece, text: &[u8]) -> String {
    let values = piece.records.iter().map(|record| {
        let values = (0..record.count()).filter_map(|slot| record.attribute(slot, &piece.nodes));
        (record.offset, Vec::from_iter(values.map(|node| node.located(text))))
    });
    let mut nested = piece.nodes.clone();
    for record in piece.records.iter().rev() {
        nested.drain(record.stored());
    }
    format!("{:?} {:?} {:?} {nested:?}", piece.ids, piece.keywords, Vec::from_iter(values))
}

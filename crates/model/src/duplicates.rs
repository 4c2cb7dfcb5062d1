//! Repeated items in a set or a UNIQUE list.

use foldhash::HashMap;
use loadcheck_spf::{Kind, Node, Nodes};

/// The first and the second occurrence of each value that has more than one.
#[inline]
pub(crate) fn find(items: Nodes, nodes: &[Node], text: &[u8]) -> Vec<(Node, Node)> {
    if are_distinct_links(items.clone()) {
        return Vec::new();
    }
    let mut firsts: HashMap<Vec<u8>, Option<Node>> = HashMap::default();
    let mut repeats = Vec::new();
    for item in items {
        let mut key = Vec::new();
        if write_key(item, nodes, text, &mut key).is_some() {
            let repeat = |first: &mut Option<Node>| repeats.extend(first.take().map(|first| (first, item)));
            firsts.entry(key).and_modify(repeat).or_insert(Some(item));
        }
    }
    repeats
}

/// True of links that ascend, and of three or four different ones. Others may be distinct too.
#[inline(always)]
pub(crate) fn are_plainly_distinct(items: &[Node]) -> bool {
    let differ = |a: Node, b: Node| a.target() != b.target();
    match *items {
        [a, b, c] => {
            differ(a, b)
                && differ(a, c)
                && differ(b, c)
                && a.target().and(b.target()).and(c.target()).is_some()
        }
        [a, b, c, d] if items.iter().all(|item| item.target().is_some()) => {
            differ(a, b) && differ(a, c) && differ(a, d) && differ(b, c) && differ(b, d) && differ(c, d)
        }
        _ => items
            .iter()
            .try_fold(0, |least, item| Some(item.target().filter(|&it| it >= least)? + 1))
            .is_some(),
    }
}

/// The usual case, settled without hashing.
#[inline]
fn are_distinct_links(items: Nodes) -> bool {
    const FEW: usize = 12;
    if items.len() <= FEW {
        let mut seen = [0; FEW];
        return items.enumerate().all(|(count, item)| {
            item.target().is_some_and(|target| {
                seen[count] = target;
                !seen[..count].contains(&target)
            })
        });
    }
    items.map(Node::target).collect::<Option<Vec<u32>>>().is_some_and(|mut targets| {
        targets.sort_unstable();
        targets.windows(2).all(|pair| pair[0] != pair[1])
    })
}

/// Appends bytes that are equal exactly for equal values. None if the value is unset or unknown.
pub(crate) fn write_key(node: Node, nodes: &[Node], text: &[u8], key: &mut Vec<u8>) -> Option<()> {
    let mut write = |tag: u8, number: u64| {
        key.push(tag);
        key.extend(number.to_le_bytes());
    };
    match node.kind() {
        Kind::Link => write(b'#', node.target()?.into()),
        Kind::Enumeration => write(b'.', node.item()?.0.into()),
        // Adding zero makes -0 and 0 one value.
        Kind::Integer | Kind::Real => write(b'0', (node.number(text)? + 0.0).to_bits()),
        Kind::String | Kind::EscapedString => {
            let string = node.string_bytes(text)?;
            write(b'\'', string.len() as u64);
            key.extend_from_slice(&string);
        }
        Kind::Binary => {
            let literal = text[node.offset() as usize + 1..].split(|&byte| byte == b'"').next()?;
            write(b'"', literal.len() as u64);
            key.extend(literal);
        }
        Kind::Typed => {
            let (keyword, inner) = node.typed(nodes)?;
            write(b'T', keyword.0.into());
            write_key(nodes[inner], nodes, text, key)?;
        }
        Kind::List | Kind::Reals | Kind::Integers => {
            let mut items = node.items(nodes, text)?;
            write(b'(', items.len() as u64);
            items.try_for_each(|item| write_key(item, nodes, text, key))?;
        }
        Kind::Unset | Kind::Derived | Kind::Reference | Kind::Spoiled => return None,
    }
    Some(())
}

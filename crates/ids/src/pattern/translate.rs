//! Parses a pattern of XML Schema, and writes the same in the syntax of Rust's regular expressions.

use super::classes;

const MAX_DEPTH: usize = 40;

/// Matching takes a step for each character of the text and, at worst, for each place in the pattern.
const MAX_PLACES: usize = 5000;

type Outcome<T> = Result<T, String>;

pub(super) fn to_rust(pattern: &str) -> Outcome<String> {
    let mut parser = Parser { rest: pattern, out: r"\A(?:".into() };
    parser.branches(0)?;
    if !parser.rest.is_empty() {
        return Err(r"a ')' closes no group; write \) for the character".into());
    }
    Ok(parser.out + r")\z")
}

struct Parser<'p> {
    rest: &'p str,
    out: String,
}

enum Atom {
    Character(char),
    Class(String),
}

impl Parser<'_> {
    fn next(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.rest = &self.rest[first.len_utf8()..];
        Some(first)
    }

    fn skip(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn push(&mut self, atom: Atom) {
        match atom {
            Atom::Character(character) => self.out += &format!(r"\x{{{:X}}}", u32::from(character)),
            Atom::Class(class) => self.out += &class,
        }
    }

    /// Reads up to a `)` or the end. Gives the number of places that it has, with every repeat written out.
    fn branches(&mut self, depth: usize) -> Outcome<usize> {
        within_depth(depth)?;
        let mut places = 0_usize;
        while !self.rest.is_empty() && !self.rest.starts_with(')') {
            let more = if self.skip("|") {
                self.out.push('|');
                1
            } else {
                self.atom(depth)?.max(1).saturating_mul(self.quantifier()?.max(1))
            };
            places = places.saturating_add(more);
            if places > MAX_PLACES {
                return Err(format!(
                    "with its repeats written out it has more than {MAX_PLACES} places; use xs:maxLength for a length"
                ));
            }
        }
        Ok(places)
    }

    fn atom(&mut self, depth: usize) -> Outcome<usize> {
        match self.next().unwrap_or_default() {
            '(' if self.rest.starts_with('?') => {
                return Err(
                    "'(?' starts a look-around or a flag, which the patterns of an IDS do not have".into()
                );
            }
            '(' => {
                self.out += "(?:";
                let places = self.branches(depth + 1)?;
                self.out.push(')');
                return if self.skip(")") { Ok(places) } else { Err("a '(' is never closed".into()) };
            }
            '[' => self.class(depth + 1)?,
            '.' => self.out += r"[^\n\r]",
            '\\' => self.escape().map(|atom| self.push(atom))?,
            stray @ ('?' | '*' | '+') => {
                return Err(format!(
                    r"a '{stray}' has nothing to repeat; write .* for any text, or \{stray} for the character"
                ));
            }
            ']' => return Err(r"a ']' closes no class; write \] for the character".into()),
            character => self.push(Atom::Character(character)),
        }
        Ok(1)
    }

    /// Gives how many copies of the atom it makes.
    fn quantifier(&mut self) -> Outcome<usize> {
        let (length, copies) = match self.rest.bytes().next() {
            Some(b'?' | b'*' | b'+') => (1, 1),
            Some(b'{') => counts(self.rest)
                .ok_or(r"a '{' starts no count such as {2}, {2,} or {2,5}; write \{ for the character")?,
            _ => return Ok(1),
        };
        self.out += &self.rest[..length];
        self.rest = &self.rest[length..];
        match self.rest.starts_with(['?', '*', '+', '{']) {
            true => {
                Err("two repeats follow each other; the patterns of an IDS have no lazy or possessive ones"
                    .into())
            }
            false => Ok(copies),
        }
    }

    /// After the backslash.
    fn escape(&mut self) -> Outcome<Atom> {
        Ok(match self.next().ok_or(r"it ends in a backslash; write \\ for the character")? {
            'n' => Atom::Character('\n'),
            'r' => Atom::Character('\r'),
            't' => Atom::Character('\t'),
            letter @ ('p' | 'P') => {
                let (name, rest) = self
                    .rest
                    .strip_prefix('{')
                    .and_then(|rest| rest.split_once('}'))
                    .ok_or(r"\p needs a name, as in \p{Lu}")?;
                let class = classes::of_name(name)
                    .ok_or_else(|| format!("'{name:.40}' is no category or block of Unicode"))?;
                self.rest = rest;
                Atom::Class(if letter == 'P' { format!("[^{class}]") } else { class })
            }
            letter if let Some(class) = classes::of_letter(letter) => Atom::Class(class),
            other if other.is_alphanumeric() => {
                return Err(format!(r"the patterns of an IDS do not have \{other}"));
            }
            punctuation => Atom::Character(punctuation),
        })
    }

    /// After the `[`. A complement is taken before anything is subtracted.
    fn class(&mut self, depth: usize) -> Outcome<()> {
        within_depth(depth)?;
        let opening = if self.skip("^") { "[[^" } else { "[[" };
        self.out += opening;
        loop {
            let first = self.member()?;
            let is_range = self.rest.starts_with('-') && !self.rest[1..].starts_with(['[', ']']);
            match first {
                Atom::Character(low) if is_range && self.skip("-") => match self.member()? {
                    Atom::Character(high) if low <= high => {
                        self.push(first);
                        self.out.push('-');
                        self.push(Atom::Character(high));
                    }
                    _ => return Err(format!("the range from '{low}' does not end in a later character")),
                },
                _ => self.push(first),
            }
            if self.skip("-[") {
                self.out += "]--";
                self.class(depth + 1)?;
                self.out.push(']');
                return if self.skip("]") {
                    Ok(())
                } else {
                    Err("a class goes on after what it subtracts".into())
                };
            }
            if self.skip("]") {
                self.out += "]]";
                return Ok(());
            }
        }
    }

    fn member(&mut self) -> Outcome<Atom> {
        match self.next().ok_or("a '[' is never closed")? {
            '\\' => self.escape(),
            bracket @ ('[' | ']') => Err(format!(
                r"a class is empty, or has a bare '{bracket}'; write \{bracket} for the character"
            )),
            character => Ok(Atom::Character(character)),
        }
    }
}

fn within_depth(depth: usize) -> Outcome<()> {
    if depth > MAX_DEPTH {
        Err(format!("its brackets are nested more than {MAX_DEPTH} deep"))
    } else {
        Ok(())
    }
}

/// The length of the `{2,5}` that `text` starts with, and its largest number.
fn counts(text: &str) -> Option<(usize, usize)> {
    let number = |digits: &str| digits.parse::<usize>().ok().filter(|_| !digits.starts_with('+'));
    let inside = &text[1..text.find('}')?];
    let (fewest, most) = inside.split_once(',').unwrap_or((inside, ""));
    let fewest = number(fewest)?;
    let most = if most.is_empty() { fewest } else { number(most)? };
    (fewest <= most).then_some((inside.len() + 2, most))
}

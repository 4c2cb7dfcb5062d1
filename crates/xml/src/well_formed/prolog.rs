//! The grammar of `<?xml ?>`, of processing instructions and of `<!DOCTYPE>`, which quick-xml only steps over.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_until, take_while, take_while1};
use nom::character::complete::{char, digit1, multispace0 as maybe_space, multispace1 as space, one_of};
use nom::combinator::{all_consuming, opt, recognize, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::characters::{continues_name, is_plain_name, is_space, reference_name, referenced, split_name};

type Parsed<'x> = IResult<&'x str, &'x str, ()>;

pub(super) fn is_declaration(markup: &str) -> bool {
    let field = |name, is_valid: fn(&str) -> bool| {
        (space, tag(name), maybe_space, char('='), maybe_space, verify(quoted, is_valid))
    };
    let version =
        field("version", |value| all_consuming((tag::<_, _, ()>("1."), digit1)).parse(value).is_ok());
    let encoding = field("encoding", |value| {
        value.starts_with(|first: char| first.is_ascii_alphabetic())
            && value.is_ascii()
            && is_plain_name(value)
    });
    let standalone = field("standalone", |value| matches!(value, "yes" | "no"));
    all_consuming((tag("<?xml"), version, opt(encoding), opt(standalone), maybe_space, tag("?>")))
        .parse(markup)
        .is_ok()
}

pub(super) fn is_instruction(markup: &str) -> bool {
    all_consuming(instruction).parse(markup).is_ok()
}

/// The part of a `<!DOCTYPE>` from which on it is malformed, or could change what the elements say.
pub(super) fn unusable_in_doctype(markup: &str) -> Option<&str> {
    let mut head = (tag("<!DOCTYPE"), space, name, opt((space, external_id)), maybe_space);
    let Ok((mut rest, _)) = head.parse(markup) else { return Some(markup) };
    if let Some(subset) = rest.strip_prefix('[') {
        let harmless = alt((space, comment, instruction, entity, element, attribute_list));
        rest = many0_count(harmless).parse(subset).map_or(subset, |(rest, _)| rest);
        let Some(after) = rest.strip_prefix(']') else { return Some(rest) };
        rest = after.trim_start_matches(is_space);
    }
    (rest != ">").then_some(rest)
}

fn quoted(input: &str) -> Parsed<'_> {
    let between =
        |quote| delimited(char(quote), take_while(move |character| character != quote), char(quote));
    alt((between('"'), between('\''))).parse(input)
}

fn name(input: &str) -> Parsed<'_> {
    let word = take_while1(|character| character == ':' || continues_name(character));
    verify(word, |word: &str| split_name(word).is_some()).parse(input)
}

fn plain_name(input: &str) -> Parsed<'_> {
    verify(name, is_plain_name).parse(input)
}

fn comment(input: &str) -> Parsed<'_> {
    delimited(tag("<!--"), take_until("--"), tag("-->")).parse(input)
}

fn instruction(input: &str) -> Parsed<'_> {
    let target = verify(plain_name, |target: &str| !target.eq_ignore_ascii_case("xml"));
    recognize((tag("<?"), target, opt((space, take_until("?>"))), tag("?>"))).parse(input)
}

fn external_id(input: &str) -> Parsed<'_> {
    let is_public =
        |character: char| character.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(character);
    let public = recognize((tag("PUBLIC"), space, verify(quoted, |id: &str| id.chars().all(is_public))));
    recognize((alt((tag("SYSTEM"), public)), space, quoted)).parse(input)
}

/// Declaring an entity changes nothing. Using it is reported where it is used.
fn entity(input: &str) -> Parsed<'_> {
    let is_reference =
        |text| reference_name(text).is_some_and(|name| is_plain_name(name) || referenced(name).is_some());
    let (input, _) = (tag("<!ENTITY"), space, plain_name, space).parse(input)?;
    let rest = match quoted(input) {
        Ok((rest, value))
            if !value.contains('%') && value.match_indices('&').all(|(at, _)| is_reference(&value[at..])) =>
        {
            rest
        }
        _ => external_id(input)?.0,
    };
    recognize((maybe_space, char('>'))).parse(rest)
}

fn element(input: &str) -> Parsed<'_> {
    let choices = many1_count((maybe_space, char('|'), maybe_space, name));
    let ending = alt((
        recognize((choices, maybe_space, tag(")*"))),
        recognize((maybe_space, char(')'), opt(char('*')))),
    ));
    let mixed = recognize((char('('), maybe_space, tag("#PCDATA"), ending));
    let content = alt((tag("EMPTY"), tag("ANY"), mixed, |input| group(input, 0)));
    recognize((tag("<!ELEMENT"), space, name, space, content, maybe_space, char('>'))).parse(input)
}

/// `(a, (b | c)*)+`
fn group(input: &str, depth: usize) -> Parsed<'_> {
    const DEEPEST: usize = 32;
    if depth > DEEPEST {
        return Err(nom::Err::Error(()));
    }
    let part =
        |input| alt((recognize((name, opt(one_of("?*+")))), |input| group(input, depth + 1))).parse(input);
    let more = |separator| many1_count((maybe_space, char(separator), maybe_space, part));
    recognize((
        char('('),
        maybe_space,
        part,
        opt(alt((more(','), more('|')))),
        maybe_space,
        char(')'),
        opt(one_of("?*+")),
    ))
    .parse(input)
}

/// Only a list that gives no attribute a default, and no type that would change the white space in it.
fn attribute_list(input: &str) -> Parsed<'_> {
    let kind = alt((tag("CDATA"), tag("IDREF"), tag("ID")));
    let attribute = (space, name, space, kind, space, alt((tag("#IMPLIED"), tag("#REQUIRED"))));
    recognize((tag("<!ATTLIST"), space, name, many0_count(attribute), maybe_space, char('>'))).parse(input)
}

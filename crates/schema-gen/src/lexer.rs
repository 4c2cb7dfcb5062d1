//! Splits EXPRESS text into words, strings and single punctuation marks.

pub fn tokens(mut text: &str) -> Result<Vec<&str>, String> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        let Some(first) = text.chars().next() else { return Ok(tokens) };
        if text.starts_with("(*") {
            text = text.split_once("*)").ok_or("a remark is never closed")?.1;
        } else if text.starts_with("--") {
            text = text.split_once('\n').map_or("", |(_, rest)| rest);
        } else {
            let length = match first {
                '\'' => text[1..].find('\'').ok_or("a string is never closed")? + 2,
                _ if is_word(first) => text.find(|c| !is_word(c)).unwrap_or(text.len()),
                _ => first.len_utf8(),
            };
            let (token, rest) = text.split_at(length);
            tokens.push(token);
            text = rest;
        }
    }
}

#[test]
fn remarks_vanish_and_strings_stay_whole() {
    assert_eq!(tokens("a_1 (* ; *) :'x;y'; -- z\n?").unwrap(), ["a_1", ":", "'x;y'", ";", "?"]);
}

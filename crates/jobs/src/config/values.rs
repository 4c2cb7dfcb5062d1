//! Configuration values, checked while they are deserialised so that an error has a position.

use std::fmt;

use loadcheck_diagnostics::Severity;
use loadcheck_engine::Selector;
use loadcheck_schema::Release;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};

use crate::patterns::Pattern;
use crate::settings::{parse_release, parse_selector};

/// A value that is written as a string.
pub(crate) struct Parsed<T>(pub T);

trait FromText: Sized {
    fn from_text(text: &str) -> Result<Self, String>;
}

impl FromText for Selector {
    fn from_text(text: &str) -> Result<Self, String> {
        parse_selector(text)
    }
}

impl FromText for Release {
    fn from_text(text: &str) -> Result<Self, String> {
        parse_release(text)
    }
}

impl FromText for Pattern {
    fn from_text(text: &str) -> Result<Self, String> {
        Self::anchored(text)
    }
}

impl FromText for Severity {
    fn from_text(text: &str) -> Result<Self, String> {
        let known = [Self::Error, Self::Warning].into_iter().find(|severity| severity.as_str() == text);
        known.ok_or_else(|| {
            format!("unknown severity '{text}'; write \"error\" or \"warning\", or use `ignore`")
        })
    }
}

impl<'de, T: FromText> Deserialize<'de> for Parsed<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Text<T>(std::marker::PhantomData<T>);

        impl<T: FromText> Visitor<'_> for Text<T> {
            type Value = Parsed<T>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a string")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Parsed<T>, E> {
                T::from_text(text).map(Parsed).map_err(E::custom)
            }
        }

        from.deserialize_str(Text(std::marker::PhantomData))
    }
}

/// A `severity` table, in the order it is written.
#[derive(Default)]
pub(crate) struct Severities(pub Vec<(Selector, Severity)>);

impl<'de> Deserialize<'de> for Severities {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Severities {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a table of quoted codes and their severities")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut table: A) -> Result<Self, A::Error> {
        while let Some((Parsed(selector), Parsed(severity))) = table.next_entry()? {
            self.0.push((selector, severity));
        }
        Ok(self)
    }
}

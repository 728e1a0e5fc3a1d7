//! JSON, as RFC 8259 defines it. Each value is moved into its parent, so nothing is cloned.

use crate::value::{Value, unescape};
use ag_runtime::{Error, grammar};
use std::borrow::Cow;

grammar! {
    mod json;

    skip r"[ \t\r\n]+";

    #[name("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    // Both match a string without escapes; the earlier wins, and borrows it from the input.
    #[name("a string")]
    token STRING = r#""[^"\\\x00-\x1F]*""# {
        value: Cow<'input, str> = Cow::Borrowed(&text[1..text.len() - 1]);
    };
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# {
        value: Cow<'input, str> = Cow::Owned(unescape(&text[1..text.len() - 1])?);
    };

    attributes Json { syn value: Value<'input> }
    attributes Member { syn entry: (Cow<'input, str>, Value<'input>) }

    pub Json = "null" { self.value = Value::Null; }
             | "true" { self.value = Value::Bool(true); }
             | "false" { self.value = Value::Bool(false); }
             | NUMBER { self.value = Value::Number(NUMBER.text); }
             | STRING { self.value = Value::String(move STRING.value); }
             | "[" items:Json ** "," "]" { self.value = Value::Array(move items.value); }
             | "{" members:Member ** "," "}" { self.value = Value::Object(move members.entry); };

    Member = STRING ":" Json { self.entry = (move STRING.value, move Json.value); };
}

pub fn parse(source: &str) -> Result<Value<'_>, Error> {
    Ok(json::Json::parse(source)?.value)
}

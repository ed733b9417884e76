//! `sdl`: the JSON of an introspection query, printed as a schema.

use std::fmt::Write;

use constraints_runtime::__private::sibling::{cut, decode};
use constraints_schema::Schema;
use constraints_syntax::{block_value, parse_strictly, quote};
use serde_json::Value;

pub const NOTE: &str =
    "Introspection carries no constraint directives, so this schema has none of the server's rules.";

const BUILT_IN_DIRECTIVES: [&str; 5] = ["skip", "include", "deprecated", "specifiedBy", "oneOf"];
const ROOTS: [(&str, &str, &str); 3] = [
    ("query", "queryType", "Query"),
    ("mutation", "mutationType", "Mutation"),
    ("subscription", "subscriptionType", "Subscription"),
];

/// An error says what is wrong with the JSON.
type Printed = Result<String, String>;

pub fn to_sdl(json: &str) -> Printed {
    let response: Value = decode(json).map_err(|fault| format!("it {fault}"))?;
    let wrapped = [&response["data"]["__schema"], &response["__schema"]];
    let Some(schema) = wrapped.into_iter().find(|schema| schema.is_object()) else {
        return Err(match response["errors"][0]["message"].as_str() {
            Some(message) => format!("the server answered with an error: {}", cut(&message, 200)),
            None => "it has no `__schema`".into(),
        });
    };
    let types = schema["types"].as_array().ok_or("its `__schema` has no `types`")?;
    let mut parts = vec![format!("# {NOTE}")];
    parts.extend(roots(schema, types)?);
    for directive in items(&schema["directives"]) {
        if !BUILT_IN_DIRECTIVES.contains(&name(directive)?) {
            parts.push(directive_definition(directive)?);
        }
    }
    for ty in types {
        let name = name(ty)?;
        if !name.starts_with("__") && !Schema::BUILT_IN_SCALARS.contains(&name) {
            parts.push(type_definition(ty).map_err(|why| format!("in `{name}`, {why}"))?);
        }
    }
    Ok(parts.join("\n\n") + "\n")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn name(owner: &Value) -> Result<&str, String> {
    checked_name(&owner["name"])
}

fn checked_name(name: &Value) -> Result<&str, String> {
    let is_name = |text: &&str| {
        text.starts_with(|first: char| !first.is_ascii_digit())
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    name.as_str().filter(is_name).ok_or_else(|| format!("{} stands where a name must be", cut(name, 60)))
}

fn joined(list: &Value, separator: &str, print: impl Fn(&Value) -> Printed) -> Printed {
    Ok(items(list).iter().map(print).collect::<Result<Vec<_>, _>>()?.join(separator))
}

/// The `schema` definition, unless the usual names say it all.
fn roots(schema: &Value, types: &[Value]) -> Result<Option<String>, String> {
    let (mut lines, mut is_needed) = (String::new(), !description(schema, "").is_empty());
    for (keyword, key, usual) in ROOTS {
        if schema[key].is_null() {
            is_needed |= types.iter().any(|ty| ty["name"] == usual);
        } else {
            let name = name(&schema[key])?;
            is_needed |= name != usual;
            let _ = writeln!(lines, "  {keyword}: {name}");
        }
    }
    Ok((is_needed && !lines.is_empty()).then(|| format!("{}schema {{\n{lines}}}", description(schema, ""))))
}

/// A block string where that keeps the text exactly, and else an ordinary one.
fn description(owner: &Value, indent: &str) -> String {
    let Some(text) = owner["description"].as_str().filter(|text| !text.is_empty()) else {
        return String::new();
    };
    let lines =
        text.split('\n').map(|line| if line.is_empty() { "\n".into() } else { format!("{indent}{line}\n") });
    let body = format!("\n{}{indent}", lines.collect::<String>());
    let is_plain = !text.contains("\"\"\"")
        && !text.contains(|character: char| character.is_control() && character != '\n');
    if is_plain && block_value(&body) == text {
        format!("{indent}\"\"\"{body}\"\"\"\n")
    } else {
        format!("{indent}{}\n", quote(text))
    }
}

fn deprecation(owner: &Value) -> String {
    match (owner["isDeprecated"] == true, owner["deprecationReason"].as_str()) {
        (false, _) => String::new(),
        (true, None | Some("No longer supported")) => " @deprecated".into(),
        (true, Some(reason)) => format!(" @deprecated(reason: {})", quote(reason)),
    }
}

fn type_reference(ty: &Value) -> Printed {
    match ty["kind"].as_str() {
        Some("NON_NULL") => Ok(format!("{}!", type_reference(&ty["ofType"])?)),
        Some("LIST") => Ok(format!("[{}]", type_reference(&ty["ofType"])?)),
        _ if ty.is_null() => {
            Err("a type is missing; the query may not ask for enough levels of `ofType`".into())
        }
        _ => name(ty).map(String::from),
    }
}

/// An argument or a field of an input.
fn input_value(value: &Value, indent: &str) -> Printed {
    let (name, ty) = (name(value)?, type_reference(&value["type"])?);
    let default = match &value["defaultValue"] {
        Value::Null => String::new(),
        Value::String(literal) if is_one_literal(literal) => format!(" = {literal}"),
        other => {
            return Err(format!("the default of `{name}`, {}, is not a GraphQL literal", cut(other, 60)));
        }
    };
    Ok(format!("{}{indent}{name}: {ty}{default}{}", description(value, indent), deprecation(value)))
}

/// A default is copied as text, so it must hold nothing that would become another part of the schema.
fn is_one_literal(literal: &str) -> bool {
    const START: &str = "input I { f: T = ";
    parse_strictly(&format!("{START}{literal}\n}}"), constraints_runtime::MAX_DEPTH).is_ok_and(|document| {
        let default = document.types.first().and_then(|ty| ty.fields.first()?.default.as_ref());
        default.is_some_and(|default| default.span.end == START.len() + literal.trim_end().len())
    })
}

fn arguments(owner: &Value, indent: &str) -> Printed {
    let arguments = &owner["args"];
    Ok(match items(arguments) {
        [] => String::new(),
        all if all.iter().all(|argument| description(argument, "").is_empty()) => {
            format!("({})", joined(arguments, ", ", |argument| input_value(argument, ""))?)
        }
        _ => format!(
            "(\n{}\n{indent})",
            joined(arguments, "\n", |argument| input_value(argument, &format!("{indent}  ")))?
        ),
    })
}

fn directive_definition(directive: &Value) -> Printed {
    let (name, arguments) = (name(directive)?, arguments(directive, "")?);
    let repeatable = if directive["isRepeatable"] == true { " repeatable" } else { "" };
    let locations =
        joined(&directive["locations"], " | ", |location| checked_name(location).map(String::from))?;
    if locations.is_empty() {
        return Err(format!("`@{name}` has no `locations`"));
    }
    Ok(format!("{}directive @{name}{arguments}{repeatable} on {locations}", description(directive, "")))
}

fn field(field: &Value) -> Printed {
    let (name, arguments, ty) = (name(field)?, arguments(field, "  ")?, type_reference(&field["type"])?);
    Ok(format!("{}  {name}{arguments}: {ty}{}", description(field, "  "), deprecation(field)))
}

fn enum_value(value: &Value) -> Printed {
    Ok(format!("{}  {}{}", description(value, "  "), name(value)?, deprecation(value)))
}

fn type_definition(ty: &Value) -> Printed {
    let block = |key: &str, print: &dyn Fn(&Value) -> Printed| match ty[key].as_array() {
        Some(members) if members.is_empty() => Ok(String::new()),
        Some(_) => Ok(format!(" {{\n{}\n}}", joined(&ty[key], "\n", print)?)),
        None => Err(format!("`{key}` is missing")),
    };
    let names = |key: &str, before: &str, separator: &str| -> Printed {
        let names = joined(&ty[key], separator, type_reference)?;
        Ok(if names.is_empty() { names } else { format!("{before}{names}") })
    };
    let (keyword, rest) = match ty["kind"].as_str() {
        Some("SCALAR") => {
            let url = ty["specifiedByURL"].as_str().or(ty["specifiedByUrl"].as_str());
            ("scalar", url.map(|url| format!(" @specifiedBy(url: {})", quote(url))).unwrap_or_default())
        }
        Some("OBJECT") => ("type", names("interfaces", " implements ", " & ")? + &block("fields", &field)?),
        Some("INTERFACE") => {
            ("interface", names("interfaces", " implements ", " & ")? + &block("fields", &field)?)
        }
        Some("UNION") => ("union", names("possibleTypes", " = ", " | ")?),
        Some("ENUM") => ("enum", block("enumValues", &enum_value)?),
        Some("INPUT_OBJECT") => {
            let one_of = if ty["isOneOf"] == true || ty["oneOf"] == true { " @oneOf" } else { "" };
            ("input", one_of.to_owned() + &block("inputFields", &|field| input_value(field, "  "))?)
        }
        _ => return Err(format!("{} is not a kind of type", cut(&ty["kind"], 60))),
    };
    Ok(format!("{}{keyword} {}{rest}", description(ty, ""), name(ty)?))
}

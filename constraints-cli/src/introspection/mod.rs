//! `sdl`: the JSON of an introspection query, printed as a schema.

mod literals;

use std::fmt::Write;

use constraints_runtime::__private::sibling::{cut, decode};
use constraints_schema::Schema;
use constraints_syntax::{block_value, quote};
use serde_json::Value;

use literals::Literals;

const NOTE: &str =
    "Introspection carries no constraint directives, so this schema has none of the server's rules.";

const BUILT_IN_DIRECTIVES: [&str; 5] = ["skip", "include", "deprecated", "specifiedBy", "oneOf"];
const ROOTS: [(&str, &str, &str); 3] = [
    ("query", "queryType", "Query"),
    ("mutation", "mutationType", "Mutation"),
    ("subscription", "subscriptionType", "Subscription"),
];

/// An error says what is wrong with the JSON.
type Printed = Result<String, String>;

pub struct Sdl {
    pub text: String,
    /// What the user should know of it.
    pub note: Option<&'static str>,
}

struct Printer<'j> {
    literals: Literals<'j>,
    directives: &'j [Value],
}

pub fn to_sdl(json: &str) -> Result<Sdl, String> {
    let response: Value = decode(json).map_err(|fault| format!("it {fault}"))?;
    let wrapped = [&response["data"]["__schema"], &response["__schema"]];
    let Some(schema) = wrapped.into_iter().find(|schema| schema.is_object()) else {
        return Err(match response["errors"][0]["message"].as_str() {
            Some(message) => format!("the server answered with an error: {}", cut(&message, 200)),
            None => "it has no `__schema`".into(),
        });
    };
    let types = schema["types"].as_array().ok_or("its `__schema` has no `types`")?;
    let printer = Printer { literals: Literals::of(types), directives: items(&schema["directives"]) };
    // A server that sends applied directives sends the key for every type.
    let note = types.iter().all(|ty| ty["appliedDirectives"].is_null()).then_some(NOTE);
    let mut parts = Vec::from_iter(note.map(|note| format!("# {note}")));
    parts.extend(roots(schema, types)?);
    let applied = printer.applied(schema)?;
    parts.extend((!applied.is_empty()).then(|| format!("extend schema{applied}")));
    for directive in items(&schema["directives"]) {
        if !BUILT_IN_DIRECTIVES.contains(&name(directive)?) {
            parts.push(printer.directive_definition(directive)?);
        }
    }
    for ty in types {
        let name = name(ty)?;
        if !name.starts_with("__") && !Schema::BUILT_IN_SCALARS.contains(&name) {
            parts.push(printer.type_definition(ty).map_err(|why| format!("in `{name}`, {why}"))?);
        }
    }
    Ok(Sdl { text: parts.join("\n\n") + "\n", note })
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

impl Printer<'_> {
    /// The `appliedDirectives` that graphql-java, Hot Chocolate and GraphQL.NET can send. The built-in ones have keys of
    /// their own.
    fn applied(&self, owner: &Value) -> Printed {
        joined(&owner["appliedDirectives"], "", |directive| {
            let own = name(directive)?;
            if BUILT_IN_DIRECTIVES.contains(&own) {
                return Ok(String::new());
            }
            let declaration =
                self.directives.iter().find(|declared| declared["name"] == own).unwrap_or(&Value::Null);
            // GraphQL.NET sends an argument that is not given as null.
            let given = items(&directive["args"]).iter().filter(|argument| !argument["value"].is_null());
            let arguments = given.map(|argument| {
                let key = name(argument)?;
                let declared = items(&declaration["args"]).iter().find(|declared| declared["name"] == key);
                let ty = declared.map_or(&Value::Null, |declared| &declared["type"]);
                let what = format!("the argument `{key}` of `@{own}`");
                Ok(format!("{key}: {}", self.literals.print(&argument["value"], ty, &what)?))
            });
            let arguments = arguments.collect::<Result<Vec<_>, String>>()?.join(", ");
            Ok(if arguments.is_empty() { format!(" @{own}") } else { format!(" @{own}({arguments})") })
        })
    }

    /// An argument or a field of an input.
    fn input_value(&self, value: &Value, indent: &str) -> Printed {
        let (name, ty) = (name(value)?, type_reference(&value["type"])?);
        let default = match &value["defaultValue"] {
            Value::Null => String::new(),
            literal => format!(
                " = {}",
                self.literals.print(literal, &value["type"], &format!("the default of `{name}`"))?
            ),
        };
        Ok(format!(
            "{}{indent}{name}: {ty}{default}{}",
            description(value, indent),
            deprecation(value) + &self.applied(value)?
        ))
    }

    fn arguments(&self, owner: &Value, indent: &str) -> Printed {
        let arguments = &owner["args"];
        Ok(match items(arguments) {
            [] => String::new(),
            all if all.iter().all(|argument| description(argument, "").is_empty()) => {
                format!("({})", joined(arguments, ", ", |argument| self.input_value(argument, ""))?)
            }
            _ => format!(
                "(\n{}\n{indent})",
                joined(arguments, "\n", |argument| self.input_value(argument, &format!("{indent}  ")))?
            ),
        })
    }

    fn directive_definition(&self, directive: &Value) -> Printed {
        let (name, arguments) = (name(directive)?, self.arguments(directive, "")?);
        let repeatable = if directive["isRepeatable"] == true { " repeatable" } else { "" };
        let locations =
            joined(&directive["locations"], " | ", |location| checked_name(location).map(String::from))?;
        if locations.is_empty() {
            return Err(format!("`@{name}` has no `locations`"));
        }
        Ok(format!("{}directive @{name}{arguments}{repeatable} on {locations}", description(directive, "")))
    }

    fn field(&self, field: &Value) -> Printed {
        let (name, arguments, ty) =
            (name(field)?, self.arguments(field, "  ")?, type_reference(&field["type"])?);
        Ok(format!(
            "{}  {name}{arguments}: {ty}{}",
            description(field, "  "),
            deprecation(field) + &self.applied(field)?
        ))
    }

    fn enum_value(&self, value: &Value) -> Printed {
        Ok(format!(
            "{}  {}{}",
            description(value, "  "),
            name(value)?,
            deprecation(value) + &self.applied(value)?
        ))
    }

    fn type_definition(&self, ty: &Value) -> Printed {
        let block = |key: &str, print: &dyn Fn(&Value) -> Printed| match ty[key].as_array() {
            Some(members) if members.is_empty() => Ok(String::new()),
            Some(_) => Ok(format!(" {{\n{}\n}}", joined(&ty[key], "\n", print)?)),
            None => Err(format!("`{key}` is missing")),
        };
        let names = |key: &str, before: &str, separator: &str| -> Printed {
            let names = joined(&ty[key], separator, type_reference)?;
            Ok(if names.is_empty() { names } else { format!("{before}{names}") })
        };
        let applied = self.applied(ty)?;
        let implementer = || -> Printed {
            Ok(names("interfaces", " implements ", " & ")?
                + &applied
                + &block("fields", &|field| self.field(field))?)
        };
        let (keyword, rest) = match ty["kind"].as_str() {
            Some("SCALAR") => {
                let url = ty["specifiedByURL"].as_str().or(ty["specifiedByUrl"].as_str());
                (
                    "scalar",
                    url.map(|url| format!(" @specifiedBy(url: {})", quote(url))).unwrap_or_default()
                        + &applied,
                )
            }
            Some("OBJECT") => ("type", implementer()?),
            Some("INTERFACE") => ("interface", implementer()?),
            Some("UNION") => ("union", applied.clone() + &names("possibleTypes", " = ", " | ")?),
            Some("ENUM") => {
                ("enum", applied.clone() + &block("enumValues", &|value| self.enum_value(value))?)
            }
            Some("INPUT_OBJECT") => {
                let is_applied =
                    items(&ty["appliedDirectives"]).iter().any(|directive| directive["name"] == "oneOf");
                let one_of =
                    if ty["isOneOf"] == true || ty["oneOf"] == true || is_applied { " @oneOf" } else { "" };
                (
                    "input",
                    one_of.to_owned()
                        + &applied
                        + &block("inputFields", &|field| self.input_value(field, "  "))?,
                )
            }
            _ => return Err(format!("{} is not a kind of type", cut(&ty["kind"], 60))),
        };
        Ok(format!("{}{keyword} {}{rest}", description(ty, ""), name(ty)?))
    }
}

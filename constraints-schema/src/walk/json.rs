//! The walk inside a scalar that takes any JSON.

use constraints_runtime::__private::sibling::{Stop, of_key, too_deep, wording};
use constraints_runtime::__private::v2::{Flow, Report};
use constraints_runtime::Segment;

use super::Walk;
use crate::{Fault, Raw, Reader, Source, leaf};

impl Walk<'_, '_, '_, '_> {
    /// As in generated types, this ends at the first fault.
    pub(super) fn inside_json<'v, S: Source<'v>>(
        &mut self,
        source: S,
        reader: Reader,
        report: &mut Report,
    ) -> Flow {
        let fault = match self.context.read(source).ok_or(Stop)? {
            Raw::List | Raw::Object(_) if self.room == 0 => too_deep().into(),
            Raw::Object(_) if repeated_key(source).is_some() => Fault::mistyped(wording::NO_REPEATED_KEY)
                .with_hint(repeated_key(source).map(|key| format!("`{key}` is given twice"))),
            raw @ (Raw::List | Raw::Object(_)) => {
                self.room -= 1;
                let flow = self.json_parts(source, reader, report);
                self.room += 1;
                self.found.shows_key |= flow.is_err() && matches!(raw, Raw::Object(_));
                return flow;
            }
            Raw::Variable(name) => return self.variable_in_json(name, report),
            raw => match leaf::json(raw, reader) {
                Ok(_) => return Ok(()),
                Err(fault) => fault,
            },
        };
        self.refuse(fault).and(Err(Stop))
    }

    /// Keys inside a secret are a part of it, so a path there ends at the scalar.
    fn json_parts<'v, S: Source<'v>>(&mut self, source: S, reader: Reader, report: &mut Report) -> Flow {
        let mut part = |segment: &dyn Fn() -> Segment, part: S| {
            if report.is_in_secret() {
                return self.inside_json(part, reader, report);
            }
            self.within(segment, report, |walk, report| walk.inside_json(part, reader, report))
        };
        source.items().enumerate().try_for_each(|(index, item)| part(&|| Segment::Index(index), item))?;
        source.entries().try_for_each(|(key, value)| part(&|| Segment::Field(of_key(key).into()), value))
    }
}

fn repeated_key<'v, S: Source<'v>>(object: S) -> Option<&'v str> {
    let mut keys: Vec<&str> = object.entries().take_while(|_| S::MAY_REPEAT).map(|(key, _)| key).collect();
    keys.sort_unstable();
    keys.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}

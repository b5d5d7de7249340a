//! What would differ with each build. It follows from what is being made, so that builds are exact.

use xxhash_rust::xxh64::xxh64;

use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::library::{Random, list_like};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "collections.Shuffle" | "shuffle" => shuffle,
        "math.Rand" => |render, _| Ok(random(render).fraction().into()),
        "math.Counter" => |render, _| Ok(count(Reader::of(render)).into()),
        _ => return None,
    })
}

fn random(render: &mut Render) -> Random {
    let reader = Reader::of(render);
    reader.calls.draws += 1;
    Random::new(xxh64(reader.making.as_bytes(), reader.calls.draws))
}

/// Each render counts from a start of its own, since one page may show what several have made.
fn count(reader: &mut Reader) -> i64 {
    reader.calls.counted += 1;
    i64::from(xxh64(reader.making.as_bytes(), 0) as u32) * 10_000 + reader.calls.counted
}

fn shuffle(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [list] = exactly(args)?;
    let (mut items, mut random) = (cast::list(render, list)?.to_vec(), random(render));
    for count in (2..=items.len()).rev() {
        items.swap(count - 1, (random.fraction() * count as f64) as usize);
    }
    Ok(list_like(list, items))
}

//! Costly results, found again by a hash of their inputs.

use std::convert::Infallible;

use kosh_store::{Category, Hash};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::graph::Cx;
use crate::graph::encoding::with_encoded;

/// Who computes a result.
#[derive(Clone, Copy)]
pub(crate) enum Maker {
    /// Its results are not trusted by any other build of kosh.
    Kosh,
    /// The inputs identify the tool, so its results outlive upgrades of kosh.
    Tool,
    /// The result was there already, so storing it counts as no work.
    Nobody,
}

impl Cx {
    /// The result of a costly, pure computation, from any earlier build that had the same `inputs`.
    pub(crate) fn remember<T: Serialize + DeserializeOwned>(
        &self,
        category: Category,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> T,
    ) -> T {
        let Ok(value) =
            self.try_remember(Maker::Kosh, category, inputs, || Ok::<_, Infallible>(compute()));
        value
    }

    /// Stores a value that may depend on anything, under its own hash.
    pub(crate) fn set_aside<T: Serialize + DeserializeOwned>(
        &self,
        category: Category,
        value: T,
    ) -> T {
        let hash = with_encoded(&[], &value, Hash::of);
        let Ok(value) =
            self.try_remember(Maker::Nobody, category, &hash, || Ok::<_, Infallible>(value));
        value
    }

    /// An `Err` is not remembered, and makes the next build run this node again.
    pub(crate) fn try_remember<T: Serialize + DeserializeOwned, E>(
        &self,
        maker: Maker,
        category: Category,
        inputs: &impl Serialize,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let (frame, session) = (&self.0, &self.0.session);
        let store = session.store.as_ref().map(|(store, _)| store);
        let rules =
            (!matches!(maker, Maker::Tool)).then_some((session.options.rules, frame.kind.name));
        let key = with_encoded(&[], &(rules, inputs), Hash::of);
        frame.trace.borrow_mut().results.push(key);

        // Only a replay looks among this build's results: otherwise the work done for two nodes
        // with equal inputs would depend on which thread came first.
        let fresh = frame.is_replay.then(|| session.results.get(store, &key)).flatten();
        let stopwatch = &session.options.stopwatch;
        let found = fresh.or_else(|| {
            let store = store.filter(|_| !session.options.force)?;
            session.unless_damaged(stopwatch.time("(reading results)", || store.result(&key)))
        });
        if let Some(value) = found.and_then(|bytes| rmp_serde::from_slice(&bytes).ok()) {
            return Ok(value);
        }
        let value = compute().inspect_err(|_| self.run_again())?;
        let add = || with_encoded(&[], &value, |it| session.results.add(store, key, category, it));
        let added = stopwatch.time("(storing results)", add);
        let mut outcome = session.outcome.lock();
        if !matches!(maker, Maker::Nobody) {
            outcome.computed.push(category);
        }
        if let Err(error) = added {
            outcome.write_fault.get_or_insert(error);
        }
        Ok(value)
    }
}

//! What a case has asked of a worker, so that a baseline can be asked the same.

use super::{Script, protocol::Reply};

/// The scripts that one case ran, with their replies.
#[derive(Default)]
pub(crate) struct Transcript(pub(super) Vec<(Script, Reply)>);

impl Transcript {
    /// The call under test, if it gave a result. The other scripts are second opinions on it.
    pub fn returning_call(&self) -> Option<Script> {
        let (script, reply) = self.0.first()?;
        reply.result.is_some().then(|| script.clone())
    }
}

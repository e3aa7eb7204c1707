//! Takes in what one lane's children report, and looks into their deaths.

use super::{campaign::Campaign, isolated::Isolated, other_build::OtherBuild, process};
use crate::{
    Error, Result,
    findings::{Stop, panics},
    properties::Target,
    session::{Event, judge::Judgement, tally::Tally},
};

pub(super) struct Listener<'a> {
    campaign: &'a Campaign,
    other_build: OtherBuild<'a>,
}

impl<'a> Listener<'a> {
    pub fn new(campaign: &'a Campaign) -> Self {
        Self { campaign, other_build: OtherBuild::new(&campaign.environment) }
    }

    pub fn hear(&mut self, target: &'static Target, event: Event) -> Result<()> {
        let campaign = self.campaign;
        match event {
            Event::Tally(tally) => campaign.store().add_tally(target, tally),
            Event::Failed { input, failure, standing } => {
                let Ok(case) = panics::catch(|| target.decode(&input)) else { return Ok(()) };
                if campaign.environment.baselines.build_for(target).is_none() {
                    campaign.add_failure(target, case, failure, standing);
                    return Ok(());
                }
                // The child has left the counting to us.
                let standing = self.other_build.weigh(target, &case, &failure, standing)?;
                if !process::is_stopping() {
                    campaign.count_failure(target, Tally::default(), case, failure, standing);
                }
            }
            Event::Broken { input, reason } => {
                campaign.store().add_fault_of_ours(target, &input, &reason)
            }
            _ => {}
        }
        Ok(())
    }

    /// Looks into an input that a child died or hung on. False if it does no harm on its own.
    pub fn investigate(
        &mut self,
        target: &'static Target,
        input: &[u8],
        has_hung: bool,
    ) -> Result<bool> {
        let case = panics::catch(|| target.decode(input))
            .map_err(|panic| Error::new(target.name(), panic.to_string()))?;
        let mut subject = Isolated::start(target, &self.campaign.environment)?;
        let judgement =
            if has_hung { subject.check_impatiently(&case) } else { subject.check(&case) };
        match judgement {
            Some(Judgement {
                verdict: Err(Stop::Failed(_)),
                finding: Some((failure, standing)),
            }) => {
                let standing = self.other_build.weigh(target, &case, &failure, standing)?;
                self.campaign.add_lone_failure(target, case, failure, standing);
            }
            Some(Judgement { verdict: Err(Stop::Broken(reason)), .. }) => {
                let mut store = self.campaign.store();
                store.add_tally(target, Tally { runs: 1, ..Tally::default() });
                store.add_fault_of_ours(target, input, &reason);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The same for a fuzzer, whose `log` is kept if the input does no harm on its own.
    pub fn explain_death(
        &mut self,
        target: &'static Target,
        input: &[u8],
        has_hung: bool,
        log: &str,
    ) -> Result<()> {
        if !self.investigate(target, input, has_hung)? && !process::is_stopping() {
            self.campaign.store().add_unexplained_crash(target, input, log);
        }
        Ok(())
    }
}

//! The report's plots, which show whether a longer run would find more.

use super::store::Store;

/// A count over time, as the seconds at which it changed and its new values.
#[derive(Default)]
pub(super) struct Curve(Vec<(f64, usize)>);

impl Curve {
    /// Changes that a plot could not tell apart become one, so that it stays small.
    pub fn note(&mut self, seconds: f64, count: usize) {
        match self.0.last_mut() {
            Some((_, last)) if *last == count => {}
            Some((since, last)) if seconds - *since < seconds / 200.0 => *last = count,
            _ if count > 0 => self.0.push((seconds, count)),
            _ => {}
        }
    }

    fn of_times(mut times: Vec<f64>) -> Self {
        times.sort_by(f64::total_cmp);
        let mut curve = Self::default();
        times.iter().enumerate().for_each(|(before, &seconds)| curve.note(seconds, before + 1));
        curve
    }

    fn figure(&self, title: &str, class: &str, end: f64) -> String {
        let (last, most) = self.0.last().copied().unwrap_or_default();
        let step = |&(seconds, count): &(f64, usize)| {
            let height = 100.0 * count as f64 / most as f64;
            format!("H{:.1}V{:.1}", 100.0 * seconds / end, 100.0 - height)
        };
        let steps = String::from_iter(self.0.iter().map(step));
        let note = if most == 0 { String::new() } else { format!("the last after {last:.0} s") };
        format!(
            "<figure class=\"{class}\"><figcaption><b>{most}</b> {title} <small>{note}</small></figcaption>\
             <svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\" role=\"img\" \
             aria-label=\"{title} over time\"><path d=\"M0 100{steps}H100\"/></svg>\
             <small><span>0 s</span><span>{end:.0} s</span></small></figure>\n"
        )
    }
}

pub(super) fn plots(store: &Store) -> String {
    let end = store.start.elapsed().as_secs_f64();
    let found = |is_new: bool| {
        let findings = store.findings.iter().filter(|finding| finding.is_new() == is_new);
        Curve::of_times(findings.map(|finding| finding.seconds).collect())
    };
    // Only `fuzz` on a subject in Python counts lines.
    let coverage = if store.lines_over_time.0.is_empty() {
        store.pairs_over_time.figure("pairs of operation and node", "", end)
    } else {
        store.lines_over_time.figure("lines of Python reached", "", end)
    };
    format!(
        "<div class=\"plots\">{}{}{coverage}</div>\n\
         <p>While a curve still rises, a longer run is likely to find more.</p>\n",
        found(true).figure("new findings", "new", end),
        found(false).figure("other findings", "", end),
    )
}

#[test]
fn a_curve_steps_up_to_its_total_and_stays_small() {
    let figure = Curve::of_times(vec![5.0, 1.0]).figure("things", "", 10.0);
    assert!(figure.contains("M0 100H10.0V50.0H50.0V0.0H100") && figure.contains("<b>2</b>"));
    let long = Curve::of_times(Vec::from_iter((1..=100_000).map(f64::from)));
    assert!(long.0.len() < 2000 && long.0.last().unwrap().1 == 100_000);
}

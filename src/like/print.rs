//! Writes the rules as the text that `parse.rs` reads. The real rows are not in it.

use std::{
    cmp::Ordering,
    fmt::{self, Formatter},
};

use super::{
    ITEMS, Like, Node,
    words::{matches, nesting, unquoted, write_value},
};
use crate::Value;

const WIDTH: usize = 90;

/// With a line for each field, if it is long.
fn broken_up(of_type: &str) -> String {
    if of_type.len() <= WIDTH {
        return of_type.to_owned();
    }
    let (mut text, mut start, mut depth) = (String::new(), 0, 0);
    for (position, character) in unquoted(of_type) {
        depth += nesting(character);
        if matches!(character, ',' | '{') {
            text += of_type[start..=position].trim_start();
            text += &format!("\n{}", "    ".repeat(depth as usize));
            start = position + 1;
        }
    }
    text + of_type[start..].trim_start()
}

impl fmt::Display for Like {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "type {}\n", broken_up(&self.element.to_unambiguous_string()))?;
        for (id, node) in self.nodes.iter().enumerate() {
            if node.is_list() && self.leader(id) == id && self.group(id).count() > 1 {
                let paths =
                    self.pattern_of_group(id).unwrap_or_else(|| self.paths_of_group(id).join(", "));
                writeln!(f, "{paths}: same counts")?;
            }
            if !node.path.ends_with(ITEMS) {
                self.write_field(id, f)?;
            }
        }
        Ok(())
    }
}

impl Like {
    fn paths_of_group(&self, leader: usize) -> Vec<&str> {
        self.group(leader).map(|node| node.path.as_str()).collect()
    }

    /// Such as `Muon_*`, if it fits the lists that have these counts and nothing else.
    fn pattern_of_group(&self, list: usize) -> Option<String> {
        let paths = self.paths_of_group(self.leader(list));
        let (prefix, _) = paths[0].split_once('_').filter(|(prefix, _)| !prefix.contains('"'))?;
        let pattern = format!("{prefix}_*");
        let all = self.nodes.iter().map(|node| node.path.as_str());
        let fits = all.filter(|path| matches(&pattern, path)).eq(paths.iter().copied());
        (fits && paths.len() > 1).then_some(pattern)
    }

    /// One line, and another for each inner list that has something of its own to say.
    fn write_field(&self, head: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let chain = self.chain(head);
        let (mut lines, mut is_never_none) = (vec![Vec::new(); chain.len()], None);
        for (level, &id) in chain.iter().enumerate() {
            let Node { rules, is_option, .. } = &self.nodes[id];
            match (rules.shortest, rules.longest) {
                _ if rules.same_counts_as.is_some() => {}
                (0, None) => {}
                (least, None) => lines[level].push(format!("length at least {least}")),
                (least, Some(most)) if least == most => lines[level].push(format!("length {most}")),
                (least, Some(most)) => lines[level].push(format!("length {least} to {most}")),
            }
            // The word holds for all that is below it.
            if *is_option && is_never_none != Some(rules.is_never_none) {
                let word = if rules.is_never_none { "never None" } else { "may be None" };
                lines[if is_never_none.is_none() { 0 } else { level }].push(word.to_owned());
                is_never_none = Some(rules.is_never_none);
            }
        }
        lines[0].extend(self.rules_of_values(&self.nodes[chain[chain.len() - 1]]));
        for (id, rules) in chain.into_iter().zip(lines).filter(|(_, rules)| !rules.is_empty()) {
            writeln!(f, "{}: {}", self.nodes[id].path, rules.join(", "))?;
        }
        Ok(())
    }

    fn rules_of_values(&self, node: &Node) -> Vec<String> {
        let Some(leaf) = node.leaf() else { return Vec::new() };
        let rules = &node.rules;
        let word = |value: &Option<Value>| write_value(leaf, value.as_ref()?);
        let listed = |name: &str, values: &[Value]| {
            let words = Vec::from_iter(values.iter().filter_map(|value| write_value(leaf, value)));
            (!words.is_empty()).then(|| format!("{name} {}", words.join(" ")))
        };
        let range = match (word(&rules.least), word(&rules.most)) {
            (Some(least), Some(most)) => Some(format!("from {least} to {most}")),
            (Some(least), None) => Some(format!("at least {least}")),
            (None, most) => most.map(|most| format!("at most {most}")),
        };
        let or_none = rules.no_index.map(|none| format!(" or {none}")).unwrap_or_default();
        let direction = |order| if order == Ordering::Less { "ascending" } else { "descending" };
        let name =
            |list| self.pattern_of_group(list).unwrap_or_else(|| self.nodes[list].path.clone());
        let all = [
            rules.length_of.map(|list| format!("length of {}", name(list))),
            rules.index_into.map(|list| format!("index into {}{or_none}", name(list))),
            range,
            listed("one of", &rules.one_of),
            rules.may_be_nan.then(|| "may be NaN".to_owned()),
            rules.order.map(|order| direction(order).to_owned()),
            listed("typically", &rules.typical),
        ];
        all.into_iter().flatten().collect()
    }
}

//! Reads the text of the rules. Every error names its line.

use std::{cmp::Ordering, collections::HashMap};

use super::{
    Like, Node, scalars,
    words::{matches, nesting, read_value, split, unquoted},
};
use crate::{Config, Dtype, Error, Result, Type, Value, error::ensure};

const TYPE: &str = "type";
/// A longer list could not be drawn in good time.
const MOST_ITEMS: usize = 1_000_000;
const RULES: &str = "from A to B, at least A, at most B, positive, finite, one of A B, \
    typically A B, may be NaN, never None, may be None, ascending, descending, length A to B, \
    same counts, length of LIST, index into LIST or -1";

/// Without their comments.
fn lines(text: &str) -> Vec<&str> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    lines
        .map(|line| &line[..unquoted(line).find(|it| it.1 == '#').map_or(line.len(), |it| it.0)])
        .collect()
}

/// What follows the word that starts the type.
fn after_type(line: &str) -> Option<&str> {
    let (word, rest) = line.trim_start().split_at_checked(TYPE.len())?;
    let is_whole_word = rest.is_empty() || rest.starts_with([' ', '\t', ':']);
    (word.eq_ignore_ascii_case(TYPE) && is_whole_word)
        .then(|| rest.trim_start().trim_start_matches(':'))
}

impl Like {
    /// Whether the text is meant to be such rules, whatever its mistakes.
    #[cfg(feature = "cli")]
    pub fn is_text_of_rules(text: &str) -> bool {
        let first = text.trim_start_matches('\u{feff}').trim_start();
        first.starts_with('#') || lines(first).first().is_some_and(|it| after_type(it).is_some())
    }

    pub fn parse(text: &str) -> Result<Self> {
        let lines = lines(text);
        let (element, next) = read_type(&lines)?;
        let mut like = Self::without_rules(&element);
        let ids = like.nodes.iter().enumerate().map(|(id, node)| (node.path.clone(), id)).collect();
        let mut reader = Reader { like: &mut like, ids, line: 0 };
        for (position, line) in lines.iter().enumerate().skip(next) {
            reader.line = position + 1;
            if !line.trim().is_empty() {
                reader.read(line).map_err(|error| error.under(format!("line {}", position + 1)))?;
            }
        }
        like.settled()
    }
}

/// The type, which goes on until its brackets are closed, and the position of the line after it.
fn read_type(lines: &[&str]) -> Result<(Type, usize)> {
    let first = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
    let place = format!("line {}", first + 1);
    let expected = "expected the type first, such as: type var * {pt: float32}";
    let start = lines.get(first).and_then(|line| after_type(line));
    let start = start.ok_or_else(|| Error::new(&place, expected))?;
    // Blanks stand for what comes before it, so that an error has the file's line and column.
    let mut text = "\n".repeat(first) + &" ".repeat(lines[first].len() - start.len()) + start;
    let opened = |line: &str| unquoted(line).map(|(_, it)| nesting(it)).sum::<isize>();
    let (mut open, mut next) = (opened(start), first + 1);
    while let Some(line) = lines.get(next).filter(|_| open > 0 || text.trim().is_empty()) {
        text.extend(["\n", line]);
        (open, next) = (open + opened(line), next + 1);
    }
    let (_, element) = Type::parse_array(&text)?;
    let config = Config::builder().of_type(element.clone()).build();
    config.map_err(|error| Error::new(place, error.reason()))?;
    Ok((element, next))
}

struct Reader<'a> {
    like: &'a mut Like,
    ids: HashMap<String, usize>,
    line: usize,
}

impl Reader<'_> {
    fn read(&mut self, line: &str) -> Result<()> {
        let [paths, rules] = split(line, |it| it == ':')[..] else {
            return Err(Error::here("expected fields, one colon, and rules, as in: pt: positive"));
        };
        let mut ids = Vec::new();
        for path in split(paths, |it| it == ',') {
            ids.extend(self.find(path)?);
        }
        for rule in split(rules, |it| it == ',').into_iter().filter(|rule| !rule.is_empty()) {
            if rule.to_lowercase().split_whitespace().eq(["same", "counts"]) {
                self.share_counts(&ids)?;
            } else {
                ids.iter().try_for_each(|&id| self.apply(id, rule))?;
            }
        }
        for id in ids.into_iter().flat_map(|id| self.like.chain(id)).collect::<Vec<_>>() {
            self.like.nodes[id].rules.line = Some(self.line);
        }
        Ok(())
    }

    fn find(&self, pattern: &str) -> Result<Vec<usize>> {
        if let Some(&id) = self.ids.get(pattern) {
            return Ok(vec![id]);
        }
        let nodes = &self.like.nodes;
        let found =
            Vec::from_iter((1..nodes.len()).filter(|&id| matches(pattern, &nodes[id].path)));
        if found.is_empty() {
            let is_near = |node: &&Node| {
                node.path.eq_ignore_ascii_case(pattern) || node.name.eq_ignore_ascii_case(pattern)
            };
            let near = nodes.iter().find(is_near).map(|node| format!("; it has {}", node.path));
            let near = near.unwrap_or_default();
            return Err(Error::here(format!("the type has no field {pattern}{near}")));
        }
        Ok(found)
    }

    /// The list at a path, or the one that holds it, as `Jet` holds `Jet.pt`.
    fn list(&self, id: usize) -> Result<usize> {
        let node = &self.like.nodes[id];
        let list = if node.is_list() { Some(id) } else { node.list };
        list.ok_or_else(|| Error::here(format!("{} is no list", node.path)))
    }

    fn share_counts(&mut self, ids: &[usize]) -> Result<()> {
        let lists = ids.iter().map(|&id| self.list(id)).collect::<Result<Vec<_>>>()?;
        ensure!(ids.len() > 1, "same counts needs several lists, as in: a, b: same counts");
        let like = &mut *self.like;
        let depth = |id: usize| like.nodes[id].depth();
        ensure!(
            lists.iter().all(|&id| depth(id) == depth(lists[0])),
            "these lists lie at different depths, so they cannot have the same counts"
        );
        let leaders = Vec::from_iter(lists.iter().map(|&id| like.leader(id)));
        let first = *leaders.iter().min().expect("there are several");
        for id in first + 1..like.nodes.len() {
            if leaders.contains(&like.leader(id)) {
                like.nodes[id].rules.same_counts_as = Some(first);
            }
        }
        Ok(())
    }

    fn apply(&mut self, id: usize, rule: &str) -> Result<()> {
        let mut words = split(rule, char::is_whitespace);
        words.retain(|word| !word.is_empty());
        let lowered = Vec::from_iter(words.iter().map(|word| word.to_lowercase()));
        let keywords = Vec::from_iter(lowered.iter().map(String::as_str));
        let chain = self.like.chain(id);
        let leaf = *chain.last().expect("it has the node itself");
        match keywords[..] {
            ["never", "none"] | ["may", "be", "none"] => {
                let (nodes, is_never) = (&mut self.like.nodes, keywords[0] == "never");
                let is_option = chain.iter().any(|&id| nodes[id].is_option);
                ensure!(is_never || is_option, "the type of {} has no ?", nodes[id].path);
                for id in chain {
                    nodes[id].rules.is_never_none = is_never;
                }
                Ok(())
            }
            ["length", "of", _] => self.count(leaf, words[2]),
            ["length", "at", "least", least] => self.limit_length(id, least, None),
            ["length", "at", "most", most] => self.limit_length(id, "0", Some(most)),
            ["length", least, "to", most] => self.limit_length(id, least, Some(most)),
            ["length", only] => self.limit_length(id, only, Some(only)),
            ["index", "into", _] => self.index(leaf, words[2], None),
            ["index", "into", _, "or", none] => self.index(leaf, words[2], Some(none)),
            _ => apply_to_values(&mut self.like.nodes[leaf], &keywords, &words),
        }
    }

    fn limit_length(&mut self, id: usize, least: &str, most: Option<&str>) -> Result<()> {
        let read = |word: &str| {
            let length = word.parse().ok().filter(|&length| length <= MOST_ITEMS);
            length.ok_or_else(|| Error::here(format!("{word} is no length from 0 to {MOST_ITEMS}")))
        };
        let list = self.list(id)?;
        let Node { path, rules, .. } = &mut self.like.nodes[list];
        rules.limit_length(read(least)?, most.map(read).transpose()?);
        ensure!(rules.admits_length(rules.shortest), "no length is left for {path}");
        Ok(())
    }

    /// The list that an integer refers to.
    fn target(&self, leaf: usize, path: &str) -> Result<usize> {
        let node = &self.like.nodes[leaf];
        let dtype = node.leaf().and_then(scalars::dtype);
        let is_integer = dtype.is_some_and(|dtype| dtype.integer_range().is_some());
        ensure!(is_integer, "{} holds no integers", node.path.trim_end_matches(super::ITEMS));
        self.list(self.find(path)?[0])
    }

    fn count(&mut self, leaf: usize, path: &str) -> Result<()> {
        let (list, nodes) = (self.target(leaf, path)?, &mut self.like.nodes);
        let is_level = nodes[list].depth() == nodes[leaf].depth();
        ensure!(is_level, "there is not one number here for each list {path}");
        nodes[leaf].rules.length_of = Some(list);
        Ok(())
    }

    fn index(&mut self, leaf: usize, path: &str, none: Option<&str>) -> Result<()> {
        let (list, nodes) = (self.target(leaf, path)?, &mut self.like.nodes);
        ensure!(nodes[list].depth() == 0, "{path} lies inside another list, so a row has several");
        let element = nodes[leaf].leaf().expect("it holds integers");
        if let Some(Value::Int(none)) = none.map(|word| read_value(element, word)).transpose()? {
            nodes[leaf].rules.no_index = Some(none);
        }
        nodes[leaf].rules.index_into = Some(list);
        Ok(())
    }
}

/// `keywords` are `words` in lower case.
fn apply_to_values(node: &mut Node, keywords: &[&str], words: &[&str]) -> Result<()> {
    let path = node.path.trim_end_matches(super::ITEMS);
    let leaf = node.leaf().cloned();
    let leaf =
        || leaf.as_ref().ok_or_else(|| Error::here(format!("{path} is a record; name a field")));
    let dtype = || {
        let dtype = scalars::dtype(leaf()?);
        dtype.ok_or_else(|| Error::here(format!("{path} holds no real numbers")))
    };
    let bound = |position: usize| dtype().and_then(|_| read_value(leaf()?, words[position]));
    let values = |start: usize| -> Result<Vec<_>> {
        words[start..].iter().map(|word| read_value(leaf()?, word)).collect()
    };
    let rules = &mut node.rules;
    match keywords {
        ["from", _, "to", _] => rules.limit_values(Some(bound(1)?), Some(bound(3)?)),
        ["at", "least", _] => rules.limit_values(Some(bound(2)?), None),
        ["at", "most", _] => rules.limit_values(None, Some(bound(2)?)),
        ["positive"] => {
            rules.limit_values(Some(scalars::nearest(dtype()?, ends(dtype()?).0)), None)
        }
        ["finite"] if dtype()?.is_float() => {
            let largest = ends(dtype()?).1;
            rules.limit_values(Some(Value::Float(-largest)), Some(Value::Float(largest)));
        }
        ["finite"] => {}
        ["one", "of", _, ..] => rules.one_of = values(2)?,
        ["typically", _, ..] => {
            rules.typical = values(1)?;
            super::rules::sort(&mut rules.typical);
        }
        ["may", "be", "nan"] => {
            ensure!(dtype()?.is_float() || dtype()?.is_temporal(), "{path} cannot hold NaN");
            rules.may_be_nan = true;
        }
        [direction @ ("ascending" | "descending")] => {
            leaf()?;
            ensure!(node.list.is_some(), "{path} is in no list");
            let is_ascending = *direction == "ascending";
            rules.order = Some(if is_ascending { Ordering::Less } else { Ordering::Greater });
        }
        _ => {
            let rule = words.join(" ");
            return Err(Error::here(format!("\"{rule}\" is no rule. The rules are: {RULES}")));
        }
    }
    if let Ok(dtype) = dtype() {
        let is_possible = rules.admits_value(&scalars::simplest(dtype, rules));
        ensure!(is_possible, "no value is left for {path}");
    }
    Ok(())
}

/// The least positive number that is not subnormal, and the greatest finite float.
fn ends(dtype: Dtype) -> (f64, f64) {
    match dtype {
        Dtype::Float16 => (half::f16::MIN_POSITIVE.into(), half::f16::MAX.into()),
        Dtype::Float32 => (f32::MIN_POSITIVE.into(), f32::MAX.into()),
        Dtype::Float64 => (f64::MIN_POSITIVE, f64::MAX),
        _ => (1.0, f64::MAX),
    }
}

//! From the graph of states to nested loops and blocks. Rust has no `goto`, a call for each
//! transition would need unbounded stack, and one `loop { match state }` is slow.
//!
//! A *region* is a set of states entered at one *header*. Edges back to the header continue a loop.
//! Without its header, a region falls into strongly connected components, each of which is a region
//! in turn, once for each state at which it is entered. A component entered from one place stands in
//! that place; any other stands after a labelled block, which its predecessors break out of.
//!
//! For `(a|bc)(de)*`, both branches lead to the state that loops, so that comes after a block:
//!
//! ```text
//! 'l1: {
//!     match byte { a => break 'l1, b => match byte { c => break 'l1 } }
//!     return FAILED
//! }
//! 'l2: loop {
//!     match byte { d => match byte { e => continue 'l2 } }
//!     return the match
//! }
//! ```
//!
//! Where that would take too many copies, a component with several entries is instead one loop over
//! a `match` on the state.

use super::graph::Graph;
use super::node::{Exit, Target};
use crate::ids::NodeId;
use crate::lean::Collect;

/// A component with several entries is copied for each. If that makes more than this many states in
/// all, none is copied.
const MAX_COPIES: usize = 800;
/// The tables take over from code nested this deep, on which the compiler would recurse.
const MAX_DEPTH: usize = 48;

/// The label of a block or a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

/// Code that never falls off its end.
pub enum Code {
    Exit(Exit),
    Break(Label),
    Continue(Label),
    /// A state, with the code for each of its targets.
    Node(NodeId, Vec<Code>),
    Loop(Label, Box<Code>),
    /// The first code, and then in order the code that breaking out of each label leads to.
    Blocks(Box<Code>, Vec<(Label, Code)>),
    /// The code for each value of the variable `__case`.
    Switch(Vec<Code>),
    /// Sets the variable `__case`, and goes on.
    Select(usize, Box<Code>),
}

/// How code in the current region gets to a node.
#[derive(Clone)]
enum Route {
    /// By writing out the region of these nodes.
    Inline(Vec<NodeId>),
    Break(Label),
    Continue(Label),
    /// By the inner route to a switch, as the case of this number.
    Select(usize, Box<Route>),
}

/// The code for `graph`, and the nodes at which it gives up because they lie too deep.
pub fn nest(graph: &Graph) -> (Code, Vec<NodeId>) {
    let all = (0..graph.nodes.len()).map(NodeId::new).collect_vec();
    let attempt = |may_copy| {
        let routes = vec![Route::Inline(Vec::new()); all.len()];
        let mut nester =
            Nester { graph, may_copy, routes, labels: 0, copies: 0, too_deep: Vec::new() };
        (nester.region(NodeId(0), &all, 0), nester)
    };
    let (code, nester) = match attempt(true) {
        (_, nester) if nester.copies > MAX_COPIES => attempt(false),
        fitting => fitting,
    };
    (code, nester.too_deep)
}

struct Nester<'g> {
    graph: &'g Graph,
    may_copy: bool,
    /// By node: how the code that is being written gets there.
    routes: Vec<Route>,
    labels: usize,
    copies: usize,
    too_deep: Vec<NodeId>,
}

fn successors(graph: &Graph, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
    graph.nodes[node.index()].targets.iter().filter_map(|target| match target {
        Target::Node(next) => Some(*next),
        Target::Exit(_) => None,
    })
}

impl Nester<'_> {
    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    /// The code for `members`, entered at `header`.
    fn region(&mut self, header: NodeId, members: &[NodeId], depth: usize) -> Code {
        self.copies += 1;
        if self.copies > MAX_COPIES || depth > MAX_DEPTH {
            self.too_deep.push(header);
            return Code::Exit(Exit::Interpret);
        }
        let graph = self.graph;
        let outer_routes = members.iter().map(|m| self.routes[m.index()].clone()).collect_vec();
        let again = self.label();
        self.routes[header.index()] = Route::Continue(again);

        let components = Components::find(graph, header, members);
        let mut arrivals = vec![0; graph.nodes.len()];
        for next in successors(graph, header) {
            arrivals[next.index()] += 1;
        }
        let mut blocks = Vec::new();
        for component in &components {
            let entries =
                component.iter().copied().filter(|n| arrivals[n.index()] > 0).collect_vec();
            let is_switch = entries.len() > 1 && !self.may_copy;
            if is_switch {
                let label = self.label();
                self.select(component, &Route::Break(label));
                blocks.push((label, None, component));
            }
            for &entry in entries.iter().filter(|_| !is_switch) {
                self.routes[entry.index()] = if arrivals[entry.index()] == 1 {
                    Route::Inline(component.clone())
                } else {
                    let label = self.label();
                    blocks.push((label, Some(entry), component));
                    Route::Break(label)
                };
            }
            for next in component.iter().flat_map(|&node| successors(graph, node)) {
                arrivals[next.index()] += if is_switch { 1 } else { entries.len() };
            }
        }

        let targets = graph.nodes[header.index()].targets.iter();
        let mut code =
            Code::Node(header, targets.map(|&target| self.jump(target, depth + 1)).collect_vec());
        if !blocks.is_empty() {
            let blocks = blocks.into_iter().map(|(label, entry, nodes)| match entry {
                Some(entry) => (label, self.region(entry, nodes, depth + 1)),
                None => (label, self.switch(nodes, depth + 1)),
            });
            code = Code::Blocks(Box::new(code), blocks.collect_vec());
        }
        for (member, route) in members.iter().zip(outer_routes) {
            self.routes[member.index()] = route;
        }
        if members.iter().any(|&member| successors(graph, member).any(|next| next == header)) {
            code = Code::Loop(again, Box::new(code));
        }
        code
    }

    /// One loop with a case for each of `members`.
    fn switch(&mut self, members: &[NodeId], depth: usize) -> Code {
        let again = self.label();
        self.select(members, &Route::Continue(again));
        let cases = members.iter().map(|&member| self.region(member, &[member], depth + 1));
        Code::Loop(again, Box::new(Code::Switch(cases.collect_vec())))
    }

    /// Routes each of `members` through a switch, which `route` leads to.
    fn select(&mut self, members: &[NodeId], route: &Route) {
        for (case, member) in members.iter().enumerate() {
            self.routes[member.index()] = Route::Select(case, Box::new(route.clone()));
        }
    }

    fn jump(&mut self, target: Target, depth: usize) -> Code {
        match target {
            Target::Exit(exit) => Code::Exit(exit),
            Target::Node(node) => self.follow(self.routes[node.index()].clone(), node, depth),
        }
    }

    fn follow(&mut self, route: Route, node: NodeId, depth: usize) -> Code {
        match route {
            Route::Inline(members) => self.region(node, &members, depth),
            Route::Break(label) => Code::Break(label),
            Route::Continue(label) => Code::Continue(label),
            Route::Select(case, route) => {
                Code::Select(case, Box::new(self.follow(*route, node, depth)))
            }
        }
    }
}

/// Tarjan's search for strongly connected components.
struct Components<'g> {
    graph: &'g Graph,
    /// By node: its height on `stack` from 1, or 0 if unvisited, or `CLOSED`.
    heights: Vec<usize>,
    stack: Vec<NodeId>,
    found: Vec<Vec<NodeId>>,
}

/// The node is outside the search, or in a component already.
const CLOSED: usize = usize::MAX;

impl Components<'_> {
    /// The components among `members` without `header`, each before the ones that it leads to.
    fn find(graph: &Graph, header: NodeId, members: &[NodeId]) -> Vec<Vec<NodeId>> {
        let mut heights = vec![CLOSED; graph.nodes.len()];
        for member in members.iter().filter(|&&member| member != header) {
            heights[member.index()] = 0;
        }
        let mut search = Components { graph, heights, stack: Vec::new(), found: Vec::new() };
        for next in successors(graph, header) {
            search.visit(next);
        }
        search.found.reverse();
        search.found
    }

    /// The lowest height on the stack that `node` leads to.
    fn visit(&mut self, node: NodeId) -> usize {
        if self.heights[node.index()] != 0 {
            return self.heights[node.index()];
        }
        self.stack.push(node);
        let height = self.stack.len();
        self.heights[node.index()] = height;
        let lowest =
            successors(self.graph, node).map(|next| self.visit(next)).fold(height, usize::min);
        if lowest < height {
            return lowest;
        }
        let component = self.stack.split_off(height - 1);
        for member in &component {
            self.heights[member.index()] = CLOSED;
        }
        self.found.push(component);
        CLOSED
    }
}

//! Which arrows are too long to draw.
//!
//! The layout makes room for an arrow in every column that it passes. Hundreds of arrows along a
//! chain of hundreds of claims would take minutes, and nobody could follow them.

use petgraph::graphmap::DiGraphMap;
use petgraph::visit::DfsPostOrder;

use super::layout::Link;

/// How many columns all arrows together may pass.
const MOST_COLUMNS_PASSED: usize = 400;

/// Whether each link is drawn. The longest are given up first.
pub(super) fn drawable(boxes: usize, links: &[Link]) -> Vec<bool> {
    let columns = columns(boxes, links);
    let passed =
        |link: &Link| columns[link.ends.0].abs_diff(columns[link.ends.1]).saturating_sub(1);
    let mut shortest_first: Vec<(usize, usize)> = links.iter().map(passed).zip(0..).collect();
    shortest_first.sort_unstable();
    let (mut is_drawn, mut total) = (vec![false; links.len()], 0);
    for (length, index) in shortest_first {
        total += length;
        is_drawn[index] = total <= MOST_COLUMNS_PASSED;
    }
    is_drawn
}

/// The longest path to each box, without the links that close a circle.
fn columns(boxes: usize, links: &[Link]) -> Vec<usize> {
    let graph: DiGraphMap<usize, (), rustc_hash::FxBuildHasher> =
        links.iter().map(|link| link.ends).collect();
    let mut finished = Vec::new();
    let mut search = DfsPostOrder::empty(&graph);
    for start in graph.nodes() {
        search.move_to(start);
        finished.extend(std::iter::from_fn(|| search.next(&graph)));
    }
    let (mut columns, mut is_placed) = (vec![0; boxes], vec![false; boxes]);
    for &index in finished.iter().rev() {
        is_placed[index] = true;
        for next in graph.neighbors(index).filter(|next| !is_placed[*next]) {
            columns[next] = columns[next].max(columns[index] + 1);
        }
    }
    columns
}

//! A minimum cut, by Dinic's method.

use std::collections::VecDeque;

use crate::error::Result;
use crate::job::Job;

/// Puts each node on side 0 or 1, for the least sum of its `costs` there and of the `links` between the sides.
pub fn sides(job: &Job, costs: &[[f64; 2]], links: &[([usize; 2], f64)]) -> Result<Vec<usize>> {
    let (source, sink) = (costs.len(), costs.len() + 1);
    // Each arc has its head and its room, and its reverse beside it.
    let (mut arcs, mut leaving) = (Vec::new(), vec![Vec::new(); costs.len() + 2]);
    let terminals = costs
        .iter()
        .enumerate()
        .map(|(node, [a, b])| (if b > a { [source, node] } else { [node, sink] }, (b - a).abs()));
    for ([from, to], room) in terminals.chain(links.iter().copied()) {
        leaving[from].push(arcs.len());
        leaving[to].push(arcs.len() + 1);
        arcs.extend([(to, room), (from, room)]);
    }
    loop {
        job.check()?;
        let (mut levels, mut pending) = (vec![usize::MAX; leaving.len()], VecDeque::from([source]));
        levels[source] = 0;
        while let Some(node) = pending.pop_front() {
            for (head, _) in leaving[node].iter().map(|&arc| arcs[arc]).filter(|arc| arc.1 > 0.0) {
                if levels[head] == usize::MAX {
                    levels[head] = levels[node] + 1;
                    pending.push_back(head);
                }
            }
        }
        if levels[sink] == usize::MAX {
            return Ok(levels[..source].iter().map(|&level| usize::from(level == usize::MAX)).collect());
        }
        let (mut tried, mut path) = (vec![0; leaving.len()], Vec::<usize>::new());
        loop {
            let node = path.last().map_or(source, |&arc| arcs[arc].0);
            match leaving[node].get(tried[node]) {
                _ if node == sink => {
                    let flow = path.iter().map(|&arc| arcs[arc].1).fold(f64::INFINITY, f64::min);
                    path.drain(..).for_each(|arc| {
                        (arcs[arc].1, arcs[arc ^ 1].1) = (arcs[arc].1 - flow, arcs[arc ^ 1].1 + flow)
                    });
                }
                Some(&arc) if arcs[arc].1 > 0.0 && levels[arcs[arc].0] == levels[node] + 1 => path.push(arc),
                Some(_) => tried[node] += 1,
                None if path.pop().is_some() => levels[node] = usize::MAX - 1,
                None => break,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_other_choice_is_cheaper() {
        for seed in 0..50 {
            let mut random = fastrand::Rng::with_seed(seed);
            let costs: Vec<_> = (0..8).map(|_| [random.f64(), random.f64()]).collect();
            let links: Vec<_> =
                (0..12).map(|_| ([random.usize(..8), random.usize(..8)], random.f64() / 3.0)).collect();
            let total = |side: &dyn Fn(usize) -> usize| {
                let cut = links.iter().filter(|([a, b], _)| side(*a) != side(*b)).map(|link| link.1);
                (0..8).map(|node| costs[node][side(node)]).chain(cut).sum::<f64>()
            };
            let found = super::sides(&crate::testing::job(), &costs, &links).unwrap();
            assert!(
                (0..256).all(|bits| total(&|node| bits >> node & 1) >= total(&|node| found[node]) - 1e-12)
            );
        }
    }
}

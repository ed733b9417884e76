//! Walks over types that refer to one another. None recurses, since a chain may be of any length.

/// For each node, the nodes that it refers to.
pub struct Graph(pub Vec<Vec<usize>>);

impl Graph {
    /// The graph with each edge turned round.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.0.len()];
        for (from, targets) in self.0.iter().enumerate() {
            for &to in targets {
                edges[to].push(from);
            }
        }
        Self(edges)
    }

    /// For each node, whether it is one of `starts` or is reached from one.
    pub fn reached_from(&self, starts: Vec<usize>) -> Vec<bool> {
        let starts = starts.into_iter().map(|start| (start, ())).collect();
        self.first_to_reach(starts).iter().map(Option::is_some).collect()
    }

    /// For each node, the label of the first of `starts` that is it or reaches it.
    pub fn first_to_reach<L: Clone>(&self, starts: Vec<(usize, L)>) -> Vec<Option<L>> {
        let mut labels = vec![None; self.0.len()];
        for (start, label) in starts {
            let mut stack = vec![start];
            while let Some(node) = stack.pop() {
                if labels[node].is_none() {
                    labels[node] = Some(label.clone());
                    stack.extend(&self.0[node]);
                }
            }
        }
        labels
    }

    /// For each node, a number for its strongly connected component, by Kosaraju's algorithm. An
    /// edge is on a cycle exactly if its ends have the same number, and never leads to a lower one.
    pub fn components(&self) -> Vec<usize> {
        let mut finished = Vec::new();
        let mut visited = vec![false; self.0.len()];
        let roots: Vec<usize> = (0..self.0.len()).collect();
        let mut stack = vec![(None, roots.iter())];
        while let Some((node, edges)) = stack.last_mut() {
            if let Some(&next) = edges.find(|&&next| !visited[next]) {
                visited[next] = true;
                stack.push((Some(next), self.0[next].iter()));
            } else {
                finished.extend(*node);
                stack.pop();
            }
        }
        let reversed = self.reversed();
        let mut components = vec![usize::MAX; self.0.len()];
        for (number, &root) in finished.iter().rev().enumerate() {
            let mut stack = vec![root];
            while let Some(node) = stack.pop() {
                if components[node] == usize::MAX {
                    components[node] = number;
                    stack.extend(&reversed.0[node]);
                }
            }
        }
        components
    }

    /// One cycle from each component that has any, as its nodes in order.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let components = self.components();
        let mut is_done = vec![false; self.0.len()];
        let mut step_of = vec![None; self.0.len()];
        let mut cycles = Vec::new();
        for start in 0..self.0.len() {
            if std::mem::replace(&mut is_done[components[start]], true) {
                continue;
            }
            let (mut path, mut at) = (Vec::new(), Some(start));
            while let Some(node) = at {
                if let Some(step) = step_of[node].replace(path.len()) {
                    cycles.push(path.split_off(step));
                    break;
                }
                path.push(node);
                at = self.0[node].iter().copied().find(|&next| components[next] == components[start]);
            }
        }
        cycles
    }
}

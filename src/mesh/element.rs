//! One triangle or quad.

use crate::geom::{Vec3, triangle};

/// Four node indices. A triangle repeats its third, as in LS-DYNA and in the C ABI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Element([u32; 4]);

impl Element {
    pub fn triangle([a, b, c]: [u32; 3]) -> Self {
        Self([a, b, c, c])
    }

    /// A quad, or a triangle if two neighboring corners are the same node.
    #[inline]
    pub fn new([a, b, c, d]: [u32; 4]) -> Self {
        if c == d || d == a {
            Self::triangle([a, b, c])
        } else if a == b || b == c {
            Self::triangle([a, c, d])
        } else {
            Self([a, b, c, d])
        }
    }

    /// Adds the triangles or the quad that make up a polygon of three or more corners.
    pub fn push_polygon(elements: &mut Vec<Self>, corners: &[u32], nodes: &[Vec3]) {
        match *corners {
            [a, b, c] => elements.push(Self::triangle([a, b, c])),
            [a, b, c, d] => elements.push(Self::new([a, b, c, d])),
            _ => {
                let outline: Vec<_> = corners.iter().map(|&corner| nodes[corner as usize]).collect();
                elements.extend(
                    triangle::fill(&outline).into_iter().map(|t| Self::triangle(t.map(|i| corners[i]))),
                );
            }
        }
    }

    #[inline]
    pub fn is_quad(&self) -> bool {
        self.0[2] != self.0[3]
    }

    #[inline]
    pub fn corners(&self) -> &[u32] {
        &self.0[..3 + usize::from(self.is_quad())]
    }

    /// All four entries, the repeated one of a triangle included.
    pub fn padded(&self) -> [u32; 4] {
        self.0
    }

    pub fn renumbered(&self, index: impl Fn(u32) -> u32) -> Self {
        Self::new(self.0.map(index))
    }

    /// Facing the other way, and split along the same diagonal.
    pub fn turned(&self) -> Self {
        let [a, b, c, d] = self.0;
        Self::new([a, d, c, b])
    }

    /// False if it has collapsed to a line or a point.
    #[inline]
    pub fn is_whole(&self) -> bool {
        let [a, b, c, d] = self.0;
        a != b && b != c && a != c && a != d && b != d
    }

    /// The sides in order, each as the nodes that it runs from and to.
    #[inline]
    pub fn sides(self) -> impl Iterator<Item = [u32; 2]> {
        let count = self.corners().len();
        (0..count).map(move |i| [self.0[i], self.0[(i + 1) % count]])
    }

    #[inline]
    pub fn center(&self, nodes: &[Vec3]) -> Vec3 {
        self.corners().iter().map(|&node| nodes[node as usize]).sum::<Vec3>() / self.corners().len() as f64
    }

    /// The mean normal, as long as the projected area.
    #[inline]
    pub fn area_vector(&self, nodes: &[Vec3]) -> Vec3 {
        let [a, b, c, d] = self.0.map(|node| nodes[node as usize]);
        (c - a).cross(&(d - b)) / 2.0
    }

    pub fn area(&self, nodes: &[Vec3]) -> f64 {
        self.triangles(nodes).map(|t| triangle::area_vector(&t.map(|node| nodes[node as usize])).norm()).sum()
    }

    /// Its one or two triangles, whatever its shape.
    pub fn halves(&self) -> impl Iterator<Item = [u32; 3]> + use<> {
        let [a, b, c, d] = self.0;
        [[a, b, c], [a, c, d]].into_iter().take(1 + usize::from(self.is_quad()))
    }

    /// A quad is split from its first corner, unless that diagonal lies outside it.
    #[inline]
    pub fn triangles(&self, nodes: &[Vec3]) -> impl Iterator<Item = [u32; 3]> + use<> {
        let [a, b, c, d] = self.0;
        let normal = |corners: [u32; 3]| triangle::area_vector(&corners.map(|node| nodes[node as usize]));
        let concave = self.is_quad() && normal([a, b, c]).dot(&normal([a, c, d])) < 0.0;
        let halves = if concave { [[a, b, d], [b, c, d]] } else { [[a, b, c], [a, c, d]] };
        halves.into_iter().take(1 + usize::from(self.is_quad()))
    }

    /// Each corner's node, its interior angle, and the two sides that leave it.
    pub fn angles<'a>(&'a self, nodes: &'a [Vec3]) -> impl Iterator<Item = (usize, f64, [Vec3; 2])> + 'a {
        let corners = self.corners();
        (0..corners.len()).map(move |i| {
            let at = |step: usize| nodes[corners[(i + step) % corners.len()] as usize];
            let (next, previous) = (at(1) - at(0), at(corners.len() - 1) - at(0));
            (corners[i] as usize, next.cross(&previous).norm().atan2(next.dot(&previous)), [next, previous])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flat(points: &[[f64; 2]]) -> Vec<Vec3> {
        points.iter().map(|&[x, y]| Vec3::new(x, y, 0.0)).collect()
    }

    #[test]
    fn a_collapsed_quad_is_a_triangle_with_the_same_turn() {
        for corners in [[1, 2, 3, 3], [1, 2, 3, 1], [1, 1, 2, 3], [1, 2, 2, 3]] {
            assert_eq!(Element::new(corners).corners(), [1, 2, 3]);
        }
    }

    #[test]
    fn concave_outlines_keep_their_area() {
        let dart = flat(&[[0.0, 0.0], [2.0, 1.0], [4.0, 0.0], [2.0, 3.0]]);
        assert_eq!(Element::new([0, 1, 2, 3]).area(&dart), 4.0);
        let ell = flat(&[[2.0, 0.0], [2.0, 1.0], [1.0, 1.0], [1.0, 2.0], [0.0, 2.0], [0.0, 0.0]]);
        let mut pieces = Vec::new();
        Element::push_polygon(&mut pieces, &[0, 1, 2, 3, 4, 5], &ell);
        assert_eq!(pieces.iter().map(|piece| piece.area(&ell)).sum::<f64>(), 3.0);
        assert!(pieces.iter().all(|piece| piece.area_vector(&ell).z >= 0.0));
    }
}

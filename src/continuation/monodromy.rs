//! The monodromy round each singular point.
//!
//! The loops follow the shortest tree that joins the base and the singular points. Its edges keep well away from all other
//! points, and each is travelled once. A loop turns anticlockwise about the points that it passes, and so has them on its
//! left. Taken after those of its branches, the loops then make up one that goes round everything.

use std::f64::consts::{PI, TAU};

use super::chart::{Chart, Vertex};
use super::germ::Germ;
use super::point::Point;
use super::values::{certified, excess, to_places};
use super::walk::{Station, Walker};
use crate::control::{Error, Result, Sort};
use crate::digits::matrix::{self, Columns};
use crate::digits::{Complex, Disc};
use crate::ground::{Ground, Poly};
use crate::number::Decimal;

/// Beyond this precision, a turn about an irrational point takes short steps in place of one with long numbers.
const LONGEST_LOCAL: i64 = 12_000;

pub struct Loop {
    pub point: Decimal,
    /// The place of the loop whose point comes last on the way to this one.
    pub via: Option<usize>,
    /// Its rows.
    pub matrix: Vec<Vec<Decimal>>,
}

/// A point of the tree.
struct Node {
    /// `None` for a base that is ordinary.
    root: Option<usize>,
    position: Complex,
    parent: usize,
    /// That at which the edge to the parent leaves, and -pi for the base.
    angle: f64,
    /// With the angles of their edges, which ascend from that of the node.
    children: Vec<(f64, usize)>,
    /// Whether it and all after it are apparent.
    is_trivial: bool,
}

/// The base comes first, and each node after its parent.
pub struct Tree<'a> {
    chart: &'a Chart<'a>,
    base: Vertex,
    nodes: Vec<Node>,
}

/// The ways from a node into its edges. Each has the columns of one basis of solutions.
struct Junction {
    /// Towards the parent, unless it is the base.
    entrance: Option<(Station, Columns)>,
    /// For each child that is not trivial.
    exits: Vec<(Station, Columns)>,
    /// The monodromy on that basis.
    turn: Columns,
}

impl<'a> Tree<'a> {
    /// By Prim's algorithm.
    pub fn new(chart: &'a Chart<'a>, base: Vertex) -> Result<Self> {
        let node = |root, position: &Complex, parent, angle| {
            let is_trivial = Option::is_none_or(root, |root: usize| chart.sets[chart.roots[root].set].is_apparent);
            Node { root, position: position.clone(), parent, angle, children: Vec::new(), is_trivial }
        };
        let mut nodes = vec![node(base.root, &base.position, 0, -PI)];
        let outside = (0..chart.roots.len()).filter(|&root| Some(root) != base.root);
        let mut outside: Vec<_> = outside.map(|root| (root, f64::INFINITY, 0)).collect();
        while !outside.is_empty() {
            chart.ground.poll()?;
            let newest = nodes.len() - 1;
            for (root, distance, parent) in &mut outside {
                let own = chart.distance(&chart.roots[*root].disc.centre, &nodes[newest].position);
                if own < *distance - 1e-9 {
                    (*distance, *parent) = (own, newest);
                }
            }
            let nearest =
                (0..outside.len()).fold(0, |best, k| if outside[k].1 < outside[best].1 - 1e-9 { k } else { best });
            let (root, _, parent) = outside.remove(nearest);
            let disc = &chart.roots[root].disc;
            let edge = disc.minus(&nodes[parent].position.clone().into(), chart.precision);
            let angle = edge
                .widened(disc.centre.size().max(nodes[parent].position.size()) + 8.0 - chart.precision as f64)
                .angle();
            let after =
                if parent == 0 { angle } else { nodes[parent].angle + (angle - nodes[parent].angle).rem_euclid(TAU) };
            nodes[parent].children.push((after, newest + 1));
            nodes.push(node(Some(root), &disc.centre, parent, angle + PI));
        }
        for k in (0..nodes.len()).rev() {
            nodes[k].children.order_by(|a, b| a.0.total_cmp(&b.0));
            let (parent, is_trivial) = (nodes[k].parent, nodes[k].is_trivial);
            nodes[parent].is_trivial &= is_trivial;
        }
        Ok(Self { chart, base, nodes })
    }

    /// The edges that are travelled, each by its angle and its other end. That to the parent is first.
    fn edges(&self, place: usize) -> Vec<(f64, &Complex)> {
        let node = &self.nodes[place];
        let children = node.children.iter().filter(|child| !self.nodes[child.1].is_trivial).copied();
        let all = (place > 0).then_some((node.angle, node.parent)).into_iter().chain(children);
        all.map(|(angle, other)| (angle, &self.nodes[other].position)).collect()
    }

    /// By the canonical basis at a regular point, in which a turn adds 2 pi i to the logarithm.
    fn by_series(
        &self,
        walker: &Walker,
        place: usize,
        (root, germ): (usize, Germ),
        full_turn: &Disc,
    ) -> Result<Junction> {
        let (context, precision, mut edges) = (self.chart.ground, walker.precision + 32, self.edges(place));
        let (count, position) = (edges.len(), &self.nodes[place].position);
        let right = self.chart.moved(
            position,
            &Complex::integer(1.into()),
            self.chart.clearance(position, Some(root)).min(position.size().max(0.0)) - 1.0,
        );
        edges.extend((count == 0).then_some((0.0, &right)));
        let (mut ways, mut turn, mut reference) = (Vec::new(), Vec::new(), (0.0, Disc::integer(1)));
        for (k, (angle, corner)) in edges.into_iter().enumerate() {
            let (port, mut logarithm) = (walker.port(&germ, root, (corner, None))?, Disc::integer(0));
            // Only at the base does the basis show, so elsewhere the first offset may be the unit of length.
            if k == 0 && place > 0 {
                reference = (angle, port.offset.inverse(precision)?);
            } else {
                logarithm = port.offset.times(&reference.1, precision).log(context, angle - reference.0, precision)?;
            }
            let basis = port.basis(walker, &logarithm)?;
            if k == 0 {
                turn = matrix::solve(
                    context,
                    &basis,
                    &port.basis(walker, &logarithm.plus(full_turn, precision))?,
                    precision,
                )?;
            }
            ways.push((port.station, basis));
        }
        ways.truncate(count);
        Ok(Junction { entrance: (place > 0).then(|| ways.remove(0)), exits: ways, turn })
    }

    /// By steps along a polygon about any singular point but the base.
    fn by_steps(&self, walker: &Walker, place: usize) -> Result<Junction> {
        let (chart, node, edges) = (self.chart, &self.nodes[place], self.edges(place));
        let radius = edges
            .iter()
            .map(|edge| chart.distance(edge.1, &node.position))
            .fold(chart.clearance(&node.position, node.root), f64::min)
            - 1.25;
        let corner =
            |angle: f64| chart.moved(&node.position, &Complex::from_floats([angle.cos(), angle.sin()], 0), radius);
        let station = |angle: f64| Station { point: Point::near(&corner(angle), radius - 4.5), guide: corner(angle) };
        let (mut ways, mut last) = (vec![(station(node.angle), matrix::identity(chart.order()))], node.angle);
        for angle in edges[1..].iter().map(|edge| edge.0).chain([node.angle + TAU]) {
            let (sides, (from, columns)) = (((angle - last) / 0.53).ceil(), ways[ways.len() - 1].clone());
            let corners: Vec<_> =
                (1..=sides as u32).map(|k| corner(last + (angle - last) * f64::from(k) / sides)).collect();
            let end = if ways.len() == edges.len() { ways[0].0.clone() } else { station(angle) };
            let columns = walker.walk(from, &corners, &end.point, columns, chart.order())?;
            ways.push((end, columns));
            last = angle;
        }
        let turn = ways.pop().map(|way| way.1).unwrap_or_default();
        Ok(Junction { entrance: Some(ways.remove(0)), exits: ways, turn })
    }

    /// The junction at each node that is not trivial.
    fn junctions(&self, walker: &Walker) -> Result<Vec<Option<Junction>>> {
        let (chart, full_turn) = (self.chart, Disc::full_turn(walker.precision + 32));
        let (mut points, mut junctions) = (vec![Vec::new(); chart.sets.len()], Vec::new());
        for (place, node) in self.nodes.iter().enumerate() {
            let Some(root) = node.root.filter(|_| !node.is_trivial) else {
                junctions.push(None);
                continue;
            };
            let set = chart.roots[root].set;
            let is_short = chart.sets[set].points() == 1 || walker.precision <= LONGEST_LOCAL;
            junctions.push(Some(match chart.structure(root, false) {
                Ok(structure) if is_short || place == 0 => {
                    if points[set].is_empty() {
                        points[set] = chart.points_of(set, walker.fine.max(chart.precision))?;
                    }
                    let distance =
                        |own: &&(Point, bool)| chart.distance(&own.0.value(chart.precision).centre, &node.position);
                    let point = points[set]
                        .iter()
                        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                        .ok_or_else(Error::unlucky)?;
                    self.by_series(walker, place, (root, walker.germ(&point.0, structure)?), &full_turn)?
                }
                Err(error) if place == 0 || !error.is_verdict() => return Err(error),
                _ => self.by_steps(walker, place)?,
            }));
        }
        if self.base.root.is_none() && !self.nodes[0].is_trivial {
            let mut stations = walker.bursts(&self.base)?;
            stations.reverse();
            let way = (stations[stations.len() - 1].clone(), walker.hop(&stations, matrix::identity(chart.order()))?);
            junctions[0] = Some(Junction { entrance: None, exits: vec![way; self.edges(0).len()], turn: Vec::new() });
        }
        Ok(junctions)
    }

    /// For each node, the monodromy on the canonical basis at the base.
    pub fn matrices(&self, walker: &Walker) -> Result<Vec<Columns>> {
        let (context, order, precision) = (self.chart.ground, self.chart.order(), walker.precision + 32);
        let _lease = context.lease_for::<u8>(self.nodes.len() * order * order * (precision as usize + 512))?;
        let junctions = self.junctions(walker)?;
        // Each frame takes coordinates at the base to those at a node.
        let (mut frames, mut matrices) = (vec![matrix::identity(order); self.nodes.len()], Vec::new());
        for (place, node) in self.nodes.iter().enumerate() {
            matrices.push(matrix::identity(order));
            let Some(junction) = &junctions[place] else { continue };
            if node.root.is_some_and(|root| !self.chart.sets[self.chart.roots[root].set].is_apparent) {
                let turned = matrix::product(context, &junction.turn, &frames[place], precision)?;
                matrices[place] = matrix::solve(context, &frames[place], &turned, precision)?;
            }
            let entrances = node
                .children
                .iter()
                .filter_map(|child| Some((child.1, junctions[child.1].as_ref()?.entrance.as_ref()?)));
            for ((child, (end, basis)), (start, columns)) in entrances.zip(&junction.exits) {
                let columns = matrix::product(context, columns, &frames[place], precision)?;
                let arrived =
                    walker.walk(start.clone(), std::slice::from_ref(&end.guide), &end.point, columns, order)?;
                frames[child] = matrix::solve(context, basis, &arrived, precision)?;
            }
        }
        Ok(matrices)
    }

    /// The singular nodes, each after its children.
    fn sequence(&self) -> Vec<usize> {
        let (mut pending, mut reversed) = (vec![0], Vec::new());
        while let Some(place) = pending.pop() {
            reversed.extend(self.nodes[place].root.map(|_| place));
            pending.extend(self.nodes[place].children.iter().map(|child| child.1));
        }
        reversed.into_iter().rev().collect()
    }
}

/// A loop from the base round each finite singular point. One after the other they go once round all.
pub fn monodromy(ground: &Ground, operator: &Poly, base: &Poly, places: u32) -> Result<Vec<Loop>> {
    let mut chart = Chart::new(ground, operator)?;
    let base = chart.locate(std::slice::from_ref(base))?.remove(0);
    let tree = Tree::new(&chart, base)?;
    let mut attempt = |walker: &Walker| {
        tree.matrices(walker).map(|all| (all.clone(), excess(all.iter().flatten().flatten(), places)))
    };
    let (matrices, sequence) = (certified(&chart, places, &mut attempt)?, tree.sequence());
    let precision = ((f64::from(places) * std::f64::consts::LOG2_10) as i64 + 32).max(chart.precision);
    let points = (0..chart.sets.len()).map(|set| chart.points_of(set, precision)).collect::<Result<Vec<_>>>()?.concat();
    let described = |&place: &usize| {
        let (node, is_exact) =
            (&tree.nodes[place], matrices[place].iter().flatten().all(|own| own.radius == crate::digits::NOTHING));
        let discs = points.iter().map(|(point, is_real)| (point.value(precision), *is_real));
        let distance = |own: &(Disc, bool)| chart.distance(&own.0.centre, &node.position);
        let (disc, is_real) = discs.min_by(|a, b| distance(a).total_cmp(&distance(b))).ok_or_else(Error::unlucky)?;
        Ok(Loop {
            point: disc.significant(ground, is_real, places)?,
            via: sequence.iter().position(|&other| other == node.parent && place > 0),
            matrix: to_places(&matrices[place], is_exact, places),
        })
    };
    sequence.iter().map(described).collect()
}

use super::*;
use crate::mesh::{Location, Quantity, Unit};
use crate::testing::{cube, displaced, job, joined, plate, sheet};

fn from_above(mesh: &Mesh) -> Canvas {
    draw(
        &job(),
        mesh,
        &PictureOptions { width: 720, height: 450, eye: Some(Vec3::z()), ..Default::default() },
    )
    .unwrap()
}

/// The pixels of the row at half height, left of the legend.
fn middle_row(canvas: &Canvas) -> Vec<[u8; 3]> {
    canvas.pixels[222 * 720..][..595].to_vec()
}

#[test]
fn a_ramp_runs_through_the_scale_from_left_to_right() {
    let mut mesh = plate(2, 2, 10.0);
    mesh.quantities.push(Quantity::scalars(
        "x",
        Location::Node,
        Unit::Length,
        mesh.nodes.iter().map(|node| node.x).collect(),
    ));
    let row = middle_row(&from_above(&mesh));
    let covered: Vec<_> = row.iter().filter(|&&pixel| pixel != [255; 3]).collect();
    // The square is as wide as the room for it is high.
    assert!((375..=378).contains(&covered.len()), "{}", covered.len());
    assert!(
        covered[3..370].is_sorted_by_key(|pixel| pixel[1])
            && covered[3][2] > covered[3][1]
            && covered[370][1] > 4 * covered[370][2]
    );
}

#[test]
fn a_flat_face_is_shaded_evenly_up_to_a_low_wall() {
    let step = sheet(3, 2, |u, v| Vec3::new(20.0 * u.min(0.5), 10.0 * v, -6.0 * (u - 0.5).max(0.0)));
    let covered: Vec<_> =
        middle_row(&from_above(&step)).into_iter().filter(|&pixel| pixel != [255; 3]).collect();
    assert!(covered[5..365].iter().all(|&pixel| pixel == covered[5]));
}

#[test]
fn the_nearer_part_hides_the_farther_whatever_their_order() {
    let at = |z: f64| displaced(&plate(2, 2, 10.0), |_| Vec3::z() * z);
    let [first_on_top, second_on_top] =
        [[at(1.0), at(0.0)], [at(0.0), at(1.0)]].map(|parts| middle_row(&from_above(&joined(&parts)))[300]);
    assert!(
        first_on_top[2] > first_on_top[0] && second_on_top[0] > second_on_top[2],
        "blue {first_on_top:?}, orange {second_on_top:?}"
    );
}

#[test]
fn faces_are_shaded_apart_and_edges_are_anti_aliased() {
    let canvas = draw(&job(), &cube(1.0), &PictureOptions::default()).unwrap();
    let mut counts = std::collections::BTreeMap::<_, usize>::new();
    canvas
        .pixels
        .chunks(1280)
        .take(720)
        .flat_map(|row| &row[150..1000])
        .for_each(|pixel| *counts.entry(*pixel).or_default() += 1);
    assert_eq!(counts.values().filter(|&&count| count > 10_000).count(), 4, "three faces and the background");
    assert!(counts.len() > 30, "only {} shades", counts.len());
}

#[test]
fn new_undercuts_are_drawn_over_the_quantity() {
    let mut mesh = plate(3, 2, 10.0);
    mesh.quantities = ["draft", Quantity::NEW_UNDERCUT]
        .map(|name| Quantity::scalars(name, Location::Element, Unit::Degree, vec![0.0, 2.0]))
        .into();
    let is_magenta = |[red, green, blue]: [u8; 3]| red > 200 && green < 50 && blue > 140;
    let row = middle_row(&from_above(&mesh));
    assert!(is_magenta(row[450]) && !is_magenta(row[150]));
}

#[test]
fn ticks_are_round_numbers() {
    assert_eq!(legend::ticks([-0.7, 2.6]).collect::<Vec<_>>(), [-0.5, 0.0, 0.5, 1.0, 1.5, 2.0, 2.5]);
}

#[test]
fn odd_meshes_still_give_a_picture_and_odd_options_an_error() {
    let point = Mesh { nodes: vec![Vec3::x()], ..Mesh::default() }.checked().unwrap();
    for mesh in [Mesh::default(), point, plate(2, 2, 0.0)] {
        assert!(png(&job(), &mesh, &PictureOptions::default()).unwrap().starts_with(b"\x89PNG"));
    }
    let refusal = |options| png(&job(), &cube(1.0), &options).unwrap_err().message;
    assert!(refusal(PictureOptions { width: 9, ..Default::default() }).contains("200 to 8192"));
    assert!(
        refusal(PictureOptions { quantity: Some("stress".into()), ..Default::default() })
            .contains("\"stress\"")
    );
}

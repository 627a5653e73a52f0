// Between Open CASCADE's shapes and diesmith's bodies, through arrays. All geometry travels as NURBS.
#ifndef CONVERT_HPP
#define CONVERT_HPP

#include <TopoDS_Shape.hxx>
#include <diesmith.hpp>

/// Each face gets its number in the shape, from 1, as its id.
dsm::Body to_body(const dsm::Context &context, const TopoDS_Shape &shape);

/// For one solid or sheet whose surfaces are NURBS. Edges that are within `gap` are joined.
TopoDS_Shape to_shape(const dsm::Context &context, const dsm::Body &body, double gap);

#endif

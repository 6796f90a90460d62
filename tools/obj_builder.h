#pragma once

#include "base/math.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace shadelab::generate {

struct SurfacePoint {
    dvec3 position;
    dvec3 normal;
    dvec2 uv;
};

/// Collects polygons as OBJ text, writing each distinct position, normal and uv once.
class ObjBuilder {
public:
    /// Corners that repeat a position, as at a sphere's pole, are dropped.
    void polygon(const std::vector<SurfacePoint>& corners);

    /// A grid of quads over the unit square of parameters. Its front is where u runs right and v up.
    void grid(ivec2 cells, const std::function<SurfacePoint(dvec2)>& surface);

    /// A rectangle from `corner`, with uv from 0 to `tiles`.
    void rectangle(const dvec3& corner, const dvec3& alongU, const dvec3& alongV,
                   const dvec2& tiles = dvec2(1));

    /// A counter-clockwise outline in x and y, drawn out along z from `back` to `front`. A tile of uv is
    /// `tile` long.
    void prism(const std::vector<dvec2>& outline, double back, double front, double tile);
    void box(const dvec3& min, const dvec3& max, double tile);

    void statement(const std::string& line) { text_ += line + "\n"; }
    const std::string& text() const { return text_; }

private:
    size_t indexOf(const std::string& keyword, const std::vector<double>& values);

    std::string text_ = "# Made by shadelab's asset generator.\n";
    std::map<std::string, std::map<std::string, size_t>> indices_;
};

} // namespace shadelab::generate
